package dev.virga.system;

import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.Suite;

/** Keeps the tests that need Keycloak in one JVM, so that it starts once. The POM lists them too. */
@Suite
@SelectClasses({
    ConsoleTest.class,
    KeycloakSetupTest.class,
    LeavingTest.class,
    RolesTest.class,
    SignInTest.class,
    UsersTest.class
})
class KeycloakTest {}
