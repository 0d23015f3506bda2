package io.filmgate.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The OpenAPI file, which every answer in these tests is held to. */
final class Contract {
    static final ObjectMapper JSON = new ObjectMapper();
    static final JsonNode API = JSON.valueToTree(new Load(LoadSettings.builder().build())
            .loadFromInputStream(ApiResponse.class.getResourceAsStream("openapi.yaml")));

    private Contract() {}

    /** Each as in "GET /health". */
    static List<String> operations() {
        List<String> operations = new ArrayList<>();
        for (Map.Entry<String, JsonNode> path : API.get("paths").properties()) {
            path.getValue()
                    .propertyStream()
                    .filter(entry -> !entry.getKey().equals("parameters"))
                    .forEach(entry -> operations.add(entry.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey()));
        }
        return operations;
    }

    static void check(HttpResponse<byte[]> response) throws IOException {
        for (Map.Entry<String, JsonNode> path : API.get("paths").properties()) {
            JsonNode operation =
                    path.getValue().path(response.request().method().toLowerCase(Locale.ROOT));
            if (response.uri().getRawPath().matches(path.getKey().replaceAll("\\{\\w+}", "[^/]+"))
                    && !operation.isMissingNode()) {
                check(response, operation.get("responses"));
            }
        }
    }

    private static void check(HttpResponse<byte[]> response, JsonNode responses) throws IOException {
        String status = String.valueOf(response.statusCode());
        String place = response.request() + " " + status;
        assertThat(responses.has(status) || response.statusCode() >= 400)
                .as(place + " is described")
                .isTrue();
        String type =
                response.headers().firstValue("Content-Type").orElseThrow().split(";")[0];
        JsonNode content = resolve(responses.get(responses.has(status) ? status : "default"))
                .path("content")
                .path(type);
        assertThat(content.isObject()).as(place + " may be " + type).isTrue();
        if (content.has("schema")) {
            check(JSON.readTree(response.body()), resolve(content.get("schema")), place);
        }
    }

    /** Stricter than JSON Schema: a field that is not described is wrong too. */
    private static void check(JsonNode value, JsonNode schema, String place) {
        String type = value.isIntegralNumber()
                ? "integer"
                : value.getNodeType().name().toLowerCase(Locale.ROOT);
        assertThat(schema.path("type").toString()).as(place).contains('"' + type + '"');
        if (schema.has("enum")) {
            assertThat(schema.get("enum")).as(place).contains(value);
        }
        if (value.isArray()) {
            value.forEach(item -> check(item, resolve(schema.get("items")), place + "[]"));
        } else if (value.isObject()) {
            schema.path("required")
                    .forEach(name -> assertThat(value.has(name.asText()))
                            .as(place + " has " + name)
                            .isTrue());
            value.forEachEntry((name, field) -> {
                JsonNode named = schema.path("properties").path(name);
                JsonNode described = named.isMissingNode() ? schema.path("additionalProperties") : named;
                check(field, resolve(described), place + "." + name);
            });
        }
    }

    static JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? API.at(node.get("$ref").asText().substring(1)) : node;
    }
}
