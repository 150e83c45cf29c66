package dev.virga.system;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** As much of a browser as Keycloak's pages need: cookies and forms. It follows no redirect by itself. */
final class Browser {
    private static final Pattern ACTION = Pattern.compile("<form[^>]* action=\"([^\"]+)\"");

    private final Map<String, String> cookies = new HashMap<>();

    Response open(String url, Map<String, String> parameters) {
        return keep(request().queryParams(parameters).get(url));
    }

    Response follow(Response redirect) {
        return keep(request().urlEncodingEnabled(false).get(redirect.header("Location")));
    }

    Response submit(Response page, Map<String, String> fields) {
        Matcher action = ACTION.matcher(page.asString());
        assertThat(action.find()).as(page.asString()).isTrue();
        return keep(request().formParams(fields).post(action.group(1).replace("&amp;", "&")));
    }

    private RequestSpecification request() {
        return given().redirects().follow(false).cookies(cookies);
    }

    private Response keep(Response reply) {
        cookies.putAll(reply.cookies());
        return reply;
    }
}
