package dev.virga.cli.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseUrlTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            //h/d?user=u                  | {url=jdbc:postgresql://h/d?user=u}                          | false
            //h/d?user=u&password=        | {url=jdbc:postgresql://h/d?user=u}                          | false
            //h/d?password=p%26&user=u    | {url=jdbc:postgresql://h/d?user=u, password=${DB_PASSWORD}} | true
            //h/d?password=p              | {url=jdbc:postgresql://h/d, password=${DB_PASSWORD}}        | true
            //h/d?sslpassword=p           | {url=${DB_URL}}                                             | true
            //h/d?user=u&Password=p       | {url=${DB_URL}}                                             | true
            //h/d?ApplicationName=${a}    | {url=jdbc:postgresql://h/d?ApplicationName=$${a}}           | false
            """)
    void noPasswordGetsIntoTheProject(String url, String settings, boolean advised) {
        DatabaseUrl.Declaration declaration = new DatabaseUrl("jdbc:postgresql:" + url).declaration();
        assertThat(declaration.settings()).hasToString(settings);
        assertThat(declaration.advice().isPresent()).isEqualTo(advised);
    }

    @ParameterizedTest
    @CsvSource({"//h:5432/shop?a=b/c, shop", "shop, shop", "//h:5432/, project", "//h/.., project", "//h/a%2Fb, project"
    })
    void theProjectIsNamedAfterTheDatabaseIfItCanBe(String url, String name) {
        assertThat(new DatabaseUrl("jdbc:postgresql:" + url).projectName()).isEqualTo(name);
    }
}
