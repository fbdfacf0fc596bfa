{% set module = "ClimateEsp_Weight" %}
{% set imports %}
{{ m.conditioned(region, module, (1, region.members)) }}
{{ m.result(module, region.single("ESP_WEIGHT"), ensemble=region.ensemble, members=region.years) }}
{% endset %}
{{ m.adapter(module, "Weights the ESP traces by the climate state", m.export_esp(region), imports) }}
