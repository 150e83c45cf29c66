package dev.virga.cli.platform;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.HashSet;
import java.util.Set;

/** Hands out free loopback ports, each once. */
public final class Ports {
    static final String HOST = "127.0.0.1";

    private final Set<Integer> given = new HashSet<>();

    /** The port that the user asked for, or any if that is 0. */
    public int claim(int port) throws IOException {
        try {
            return take(port);
        } catch (BindException e) {
            throw new IOException(
                    "cannot listen on port " + port + " (" + e.getMessage() + "). Choose another with --port", e);
        }
    }

    int any() throws IOException {
        return take(0);
    }

    int prefer(int port) throws IOException {
        try {
            return take(port);
        } catch (BindException e) {
            return any();
        }
    }

    private int take(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getAllByName(HOST)[0])) {
            return given.add(socket.getLocalPort()) ? socket.getLocalPort() : any();
        }
    }
}
