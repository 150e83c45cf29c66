package dev.virga.service.access;

import dev.virga.service.Environment;
import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemReplies;
import dev.virga.service.revision.ProjectNames;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds out who calls, and lets the request pass only if a rule allows that caller. */
public final class Guard implements Handler<RoutingContext> {
    private final BearerToken admin = new BearerToken(Environment.required("VIRGA_ADMIN_TOKEN"));

    /** {@code virga up} prints it in a link, and so makes a new one at each start. */
    private final Optional<BearerToken> signIn =
            Environment.optional("VIRGA_SIGN_IN_TOKEN").map(BearerToken::new);

    private final Optional<Issuer> issuer = Issuer.fromEnvironment();
    private final Register register;
    private final Consumer<RoutingContext> identified;

    /** {@code identified} sees each request once its caller is known, and may refuse it. */
    public Guard(Register register, Consumer<RoutingContext> identified) {
        this.register = register;
        this.identified = identified;
    }

    @Override
    public void handle(RoutingContext context) {
        String path = context.normalizedPath();
        Optional<Rule> rule = Rules.find(context.request().method().name(), path);
        identify(context, context.request().getHeader(HttpHeaders.AUTHORIZATION))
                .map(caller -> {
                    caller.attachTo(context);
                    identified.accept(context);
                    return caller;
                })
                .compose(caller -> isOpenTo(caller, rule, path).map(open -> {
                    if (!open) {
                        check(caller, rule, path);
                    }
                    return caller;
                }))
                .onFailure(context::fail)
                .onSuccess(caller -> {
                    if (rule.isEmpty()) {
                        refuseRoute(context, Rules.methodsAt(path));
                    } else if (!context.response().closed()) {
                        context.next();
                    }
                });
    }

    private Future<Caller> identify(RoutingContext context, @Nullable String authorization) {
        if (authorization == null) {
            return Future.succeededFuture(Caller.ANONYMOUS);
        }
        if (admin.isShownBy(authorization)
                || signIn.filter(token -> token.isShownBy(authorization)).isPresent()) {
            return Future.succeededFuture(Caller.ADMIN);
        }
        Optional<String> shown = BearerToken.in(authorization);
        return shown.flatMap(ApiToken::parse)
                .map(this::holder)
                .or(() -> shown.flatMap(token -> issuer.map(trusted -> Future.fromCompletionStage(
                                trusted.verify(token), context.vertx().getOrCreateContext())
                        .compose(user -> current(new AccessToken(token, user))))))
                .orElseGet(() -> Future.failedFuture(BearerToken.refusal(authorization)));
    }

    /** Only a role for one project can have outlived what it was meant for. */
    private Future<Caller> current(AccessToken token) {
        return token.namesProjects()
                ? register.user(token)
                        .map(user -> user.orElseThrow(
                                () -> ProblemCode.UNAUTHORIZED.exception("the token is not valid; get a new one")))
                : Future.succeededFuture(token.user());
    }

    private Future<Caller> holder(ApiToken token) {
        return register.holder(token)
                .map(holder -> holder.filter(caller -> !caller.hasExpired(Instant.now()))
                        .orElseThrow(ApiToken::refusal));
    }

    /** What is open to anonymous callers is open to all. The catalogue is asked only if the caller's roles fall short. */
    private Future<Boolean> isOpenTo(Caller caller, Optional<Rule> rule, String path) {
        return rule.filter(found -> found.scope() == Rule.Scope.PROJECT_UNLESS_OPEN)
                .flatMap(found -> found.project(path).filter(project -> !caller.may(found.role(), project)))
                .filter(ProjectNames::isValid)
                .map(register::isOpen)
                .orElseGet(() -> Future.succeededFuture(false));
    }

    private static void check(Caller caller, Optional<Rule> rule, String path) {
        if (caller.kind() == Caller.Kind.ANONYMOUS) {
            throw BearerToken.refusal(null);
        }
        rule.ifPresent(found -> found.check(caller, path));
    }

    /** The contract is public, so this tells a caller nothing about any project. */
    private static void refuseRoute(RoutingContext context, List<String> methods) {
        if (methods.isEmpty()) {
            ProblemReplies.send(context, Problem.ofStatus(404));
            return;
        }
        String allowed = String.join(", ", methods);
        ProblemReplies.send(
                context,
                ProblemCode.METHOD_NOT_ALLOWED.problem("this route takes only " + allowed),
                Map.of("Allow", allowed));
    }
}
