SwaggerUIBundle({
  dom_id: "#api",
  url: "/openapi.json",
  deepLinking: true,
  // The badge would send the document's address to a third party.
  validatorUrl: null,
});
