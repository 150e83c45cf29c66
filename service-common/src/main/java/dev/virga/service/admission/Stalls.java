package dev.virga.service.admission;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemReplies;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.timeout.IdleStateHandler;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Cuts off a client that keeps its connection waiting: for the rest of a request, or to take more of a reply. An idle
 * timeout would not do, since it cannot tell that from a client that waits for a slow query.
 */
final class Stalls extends ChannelDuplexHandler {
    /** The checks in one span of patience. */
    private static final int TICKS = 4;

    /** Less of a body than this is no progress, or a byte now and then would hold its memory for ever. */
    private static final int LEAST_BYTES = 1024;

    /** Between requests. It is longer than clients and proxies keep a connection, so none reuses one as it closes. */
    private static final Duration LONGEST_REST = Duration.ofMinutes(5);

    private final Duration patience;
    private final long tickMillis;
    private @Nullable Future<?> timer;
    private @Nullable RoutingContext latest;

    // It is added to a connection in the midst of a request.
    private int unanswered = 1;
    private boolean inBody = true;
    private boolean inHeaders;
    private boolean decoded = true;
    private long received;
    private int ticksUnread;

    private long writesDone;
    private long sendingMark = -1;
    private int ticksUnsent;
    private boolean resets;

    private Stalls(Duration patience) {
        this.patience = patience;
        tickMillis = patience.toMillis() / TICKS;
    }

    static void watch(RoutingContext context, Duration patience) {
        ChannelPipeline pipeline =
                ((ConnectionBase) context.request().connection()).channel().pipeline();
        Stalls stalls = pipeline.get(Stalls.class);
        if (stalls == null && pipeline.get(IdleStateHandler.class) != null) {
            stalls = new Stalls(patience);
            pipeline.replace(IdleStateHandler.class, "stalls", stalls);
        }
        // A closed connection has neither handler.
        if (stalls != null) {
            stalls.latest = context;
        }
    }

    @Override
    public void handlerAdded(ChannelHandlerContext link) {
        timer = link.executor().scheduleWithFixedDelay(() -> check(link), tickMillis, tickMillis, MILLISECONDS);
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext link) {
        if (timer != null) {
            timer.cancel(false);
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext link, Object message) {
        decoded = true;
        if (message instanceof HttpRequest) {
            unanswered++;
            inHeaders = false;
            inBody = true;
            progress();
        }
        if (message instanceof HttpContent part) {
            inBody = !(part instanceof LastHttpContent);
            received += part.content().readableBytes();
            if (received >= LEAST_BYTES) {
                progress();
            }
        }
        link.fireChannelRead(message);
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext link) {
        if (!decoded && !inBody && !inHeaders) {
            inHeaders = true;
            progress();
        }
        decoded = false;
        link.fireChannelReadComplete();
    }

    @Override
    public void write(ChannelHandlerContext link, Object message, ChannelPromise promise) {
        ChannelPromise written = promise.unvoid().addListener(sent -> writesDone++);
        boolean interim = message instanceof HttpResponse head && head.status().code() < 200;
        // HTTP/1.0 has no last chunk to withhold, so any close before the end must be a reset, even that of a kill.
        if (message instanceof HttpResponse head && head.protocolVersion().equals(HttpVersion.HTTP_1_0)) {
            resetOnClose(link, true);
        }
        if (message instanceof LastHttpContent && !interim) {
            unanswered--;
            if (unanswered == 0) {
                latest = null;
            }
            written.addListener(sent -> resetOnClose(link, !sent.isSuccess()));
        }
        var unused = link.write(message, written);
    }

    private void progress() {
        received = 0;
        ticksUnread = 0;
    }

    private void check(ChannelHandlerContext link) {
        boolean sending = isSending(link);
        // While the service reads no further, or works, the wait is not the client's fault.
        boolean awaited = inBody ? link.channel().config().isAutoRead() : unanswered == 0 && !sending;
        ticksUnread = awaited ? ticksUnread + 1 : 0;
        long allowed = inBody || inHeaders ? TICKS : LONGEST_REST.toMillis() / tickMillis;
        if (ticksUnsent >= TICKS) {
            resetOnClose(link, true);
            var unused = link.close();
        } else if (ticksUnread > allowed) {
            if (inBody && latest != null) {
                String detail = "the request's body stopped arriving for %d s (%s); send it again"
                        .formatted(patience.toSeconds(), Allowance.STALL_SECONDS.setting());
                ProblemReplies.send(latest, ProblemCode.REQUEST_TIMEOUT.problem(detail), Map.of("Connection", "close"));
                link.flush();
            }
            var unused = link.close();
        }
    }

    /** Also counts the checks since the socket last took anything, be it of a buffer or of a file. */
    private boolean isSending(ChannelHandlerContext link) {
        ChannelOutboundBuffer out = link.channel().unsafe().outboundBuffer();
        if (out == null || out.current() == null) {
            ticksUnsent = 0;
            return false;
        }
        long mark = (writesDone << 40) + out.currentProgress();
        ticksUnsent = mark == sendingMark ? ticksUnsent + 1 : 0;
        sendingMark = mark;
        return true;
    }

    private void resetOnClose(ChannelHandlerContext link, boolean reset) {
        if (reset != resets && link.channel().isOpen()) {
            resets = reset;
            link.channel().config().setOption(ChannelOption.SO_LINGER, reset ? 0 : -1);
        }
    }
}
