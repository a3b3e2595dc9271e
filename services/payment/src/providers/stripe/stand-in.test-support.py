"""Serves localstripe on a free loopback port, with what it lacks of Stripe added around it."""

import os
import socket
import sys
import threading

from aiohttp import web
from localstripe.errors import UserError
from localstripe.resources import Charge, PaymentIntent, Refund, store
from localstripe.server import app

CARDS = {"pm_card_chargeDeclined": "pm_card_chargeCustomerFail"}
answers = {}
faults = []

# It would share one file in the temporary folder with every other run.
type(store).dump_to_disk = lambda self: None

create_intent = PaymentIntent._api_create
cancel_intent = PaymentIntent._api_cancel
create_refund = Refund._api_create
list_charges = Charge._api_list_all


def create_intent_above_minimum(payment_method, allowed_payment_method_types, **data):
    if data["currency"] == "usd" and int(data["amount"]) < 50:
        raise UserError(400, "Too small", {"code": "amount_too_small"})
    return create_intent(
        payment_method=CARDS.get(payment_method, payment_method), **data
    )


def create_refund_within_charge(**data):
    intent = PaymentIntent._api_retrieve(data["payment_intent"])
    refunds = Refund._api_list_all("", payment_intent=intent.id)._list
    if (
        int(data["amount"]) + sum(r.amount for r in refunds if r.status != "failed")
        > intent.amount
    ):
        raise UserError(400, "More than is left", {"code": "amount_too_large"})
    return create_refund(**data)


def list_charges_newest_first(url, created=None, **paging):
    bounds = created or {}
    start, end = float(bounds.get("gte", 0)), float(bounds.get("lt", "inf"))
    page = list_charges(url, **paging)
    page._list = [c for c in reversed(page._list) if start <= c.created < end]
    return page


Charge._api_list_all = list_charges_newest_first
PaymentIntent._api_create = create_intent_above_minimum
Refund._api_create = create_refund_within_charge


async def cancel_with_reason(request):
    intent = cancel_intent(request.match_info["id"])
    intent.cancellation_reason = (await request.post()).get("cancellation_reason")
    return web.json_response(intent._export())


async def act(request, handler):
    try:
        return await (
            cancel_with_reason if request.path.endswith("/cancel") else handler
        )(request)
    except UserError as error:
        return error.to_response()


async def act_or_fail(request, handler):
    fault = next((f for f in faults if request.path.endswith(f["path"])), None)
    if not fault:
        return await act(request, handler)
    faults.remove(fault)
    if fault.get("acts"):
        await act(request, handler)
    error = {
        "error": {"type": "api_error", "message": "A fault that the test asked for"}
    }
    return web.json_response(
        error, status=fault["status"], headers=fault.get("headers")
    )


@web.middleware
async def idempotency(request, handler):
    if request.method != "POST" or not request.path.startswith("/v1/"):
        return await handler(request)
    key = request.headers.get("Idempotency-Key")
    if key in answers:
        status, body = answers[key]
        headers = {"Idempotent-Replayed": "true", "Stripe-Should-Retry": "false"}
        return web.Response(
            status=status, body=body, headers=headers, content_type="application/json"
        )
    response = await act_or_fail(request, handler)
    if key and response.status != 429:
        answers[key] = (response.status, response.body)
    return response


async def control(request):
    order = await request.json()
    if "fault" in order:
        faults.append(order["fault"])
    if "expireKeys" in order:
        answers.clear()
    if "refund" in order:
        vars(Refund._api_retrieve(order["refund"]["id"])).update(order["refund"])
    return web.Response()


def exit_with_parent():
    sys.stdin.read()
    os._exit(0)


app.middlewares.append(idempotency)
app.router.add_post("/_config/control", control)
threading.Thread(target=exit_with_parent, daemon=True).start()
listener = socket.create_server(("127.0.0.1", 0))
print(listener.getsockname()[1], flush=True)
web.run_app(app, sock=listener, print=None)
