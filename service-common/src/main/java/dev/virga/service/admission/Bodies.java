package dev.virga.service.admission;

import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextInternal;

/** Reads each body into memory, where the route finds it. Room for it is taken first, and kept until the reply ends. */
public final class Bodies implements Handler<RoutingContext> {
    /** This much of each body is not counted, so that ordinary queries go on while uploads have all the room. */
    private static final int FREE_BYTES = 64 * 1024;

    private final int maxMebibytes;
    private final Tally room;

    public Bodies(int maxMebibytes) {
        this.maxMebibytes = maxMebibytes;
        long half = (long) Math.max(Allowance.BODIES_MB.value(), 2 * maxMebibytes) << 19;
        room = new Tally(half, 2 * half);
    }

    public static boolean hasBody(HttpServerRequest request) {
        return request.headers().contains(HttpHeaders.TRANSFER_ENCODING) || declaredLength(request) > 0;
    }

    /** Ends the wait of a client that sent {@code Expect: 100-continue}. */
    public static void invite(HttpServerRequest request) {
        if (request.headers().contains(HttpHeaders.EXPECT, HttpHeaders.CONTINUE, true)) {
            request.response().writeContinue();
        }
    }

    @Override
    public void handle(RoutingContext context) {
        if (!hasBody(context.request())) {
            context.next();
        } else if (!context.response().closed()) {
            new Reading(context).start();
        }
    }

    private static long declaredLength(HttpServerRequest request) {
        String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        return length == null ? 0 : Long.parseLong(length);
    }

    private final class Reading {
        private final RoutingContext context;
        private final HttpServerRequest request;
        private final String sender;
        private final Buffer body = Buffer.buffer();
        private long taken;

        Reading(RoutingContext context) {
            this.context = context;
            request = context.request();
            sender = Arrivals.sender(context);
        }

        void start() {
            makeRoom(declaredLength(request));
            Arrivals.end(context).onComplete(ended -> room.giveBack(sender, taken));
            invite(request);
            request.handler(this::append).endHandler(end -> finish()).resume();
        }

        private void append(Buffer chunk) {
            // The reply is a 408.
            if (context.response().ended()) {
                return;
            }
            try {
                makeRoom((long) body.length() + chunk.length());
                body.appendBuffer(chunk);
            } catch (ProblemException refusal) {
                context.fail(refusal);
            }
        }

        private void finish() {
            if (!context.response().ended()) {
                ((RoutingContextInternal) context).setBody(body);
                context.next();
            }
        }

        private void makeRoom(long length) {
            if (length > (long) maxMebibytes << 20) {
                throw ProblemCode.TOO_LARGE.exception("the request's body is larger than " + maxMebibytes + " MiB");
            }
            long more = length - FREE_BYTES - taken;
            if (more > 0) {
                if (!room.take(sender, more)) {
                    throw ProblemCode.OVERLOADED.exception("too many large bodies are under way ("
                            + Allowance.BODIES_MB.setting() + "); try again shortly");
                }
                taken += more;
            }
        }
    }
}
