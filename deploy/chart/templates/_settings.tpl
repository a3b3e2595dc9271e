{{/* A process's settings, as text: config/ in the order of its layers, and then the values. */}}
{{- define "waybill.settings" -}}
{{- $root := first . }}
{{- $service := last . }}
{{- $environment := $root.Values.environment }}
{{- $files := $root.Files.Get "generated/config.yaml" | fromYaml }}
{{- $layers := list
  (dict "SHUTDOWN_DELAY" "5s" "SHUTDOWN_TIMEOUT" "10s")
  (get $files "global")
  (get $files (printf "environment.%s" $environment))
  (get $files (printf "service.%s" $service.name))
  (get $files (printf "service.%s.%s" $service.name $environment))
  $root.Values.settings
  $service.settings
  (include "waybill.wiring" . | fromYaml)
}}
{{- $settings := dict }}
{{- range $layer := compact $layers }}
  {{- range $name, $value := $layer }}
    {{- /* A blank counts as unset. */}}
    {{- if and (hasKey $service.kinds $name) (not (has $value (list nil ""))) }}
      {{- $_ := set $settings $name (include "waybill.text" $value) }}
    {{- end }}
  {{- end }}
{{- end }}
{{- /* One that comes from a file may not be given twice. */}}
{{- range $name, $_ := $service.secrets }}
  {{- $_ := unset $settings $name }}
{{- end }}
{{- toYaml $settings }}
{{- end }}

{{/* The settings that follow from the chart itself. Each process takes those that it has. */}}
{{- define "waybill.wiring" -}}
{{- $root := first . }}
{{- $service := last . }}
{{- $values := $root.Values }}
ENVIRONMENT: {{ $values.environment }}
CONFIG_DIR: /config
LISTEN_HOST: 0.0.0.0
PORT: {{ $service.port }}
OPS_PORT: {{ $service.opsPort }}
DATABASE_MIGRATE_AT_START: false
{{- /* grpc-js balances over a headless Service's records. A mesh routes by the cluster IP. */}}
{{- $suffix := eq $values.mesh "none" | ternary "-headless" "" }}
{{- range $name, $peer := $root.Files.Get "generated/services.yaml" | fromYaml }}
{{- range append $peer.alsoServes $name }}
{{ upper . | replace "-" "_" }}_ADDRESS: {{ $name }}{{ $suffix }}:{{ $peer.port }}
{{- end }}
{{- end }}
{{- with $values.route.trustedProxies }}
{{- /* Istio's sidecar hands a request on from 127.0.0.6. */}}
TRUSTED_PROXIES: {{ eq $values.mesh "istio" | ternary (append . "127.0.0.6") . | toJson }}
{{- end }}
{{- if include "waybill.ownTls" $root }}
GRPC_TLS_ID_PREFIX: {{ quote $values.tls.idPrefix }}
GRPC_TLS_CALLERS: {{ append (keys $service.callers | sortAlpha) "ops" | toJson }}
{{- end }}
{{- end }}

{{/* A value as a process reads it. Helm would print a million as 1e+06. */}}
{{- define "waybill.text" -}}
{{- if kindIs "string" . }}{{ . }}
{{- else if kindIs "slice" . }}{{ join "," . }}
{{- else }}{{ toJson . }}
{{- end }}
{{- end }}

{{/* A duration setting in whole seconds, rounded up. */}}
{{- define "waybill.seconds" -}}
{{- $unit := get (dict "ms" 0.001 "s" 1 "m" 60 "h" 3600) (regexFind "[a-z]*$" .) }}
{{- if not $unit }}
  {{- fail (printf "%q is not a duration such as 500ms, 10s or 1m" .) }}
{{- end }}
{{- mulf (regexFind "^[0-9.]+" .) $unit | ceil }}
{{- end }}
