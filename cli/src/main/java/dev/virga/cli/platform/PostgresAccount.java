package dev.virga.cli.platform;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Whom PostgreSQL runs as. It refuses to run as root, yet must reach a data folder where only root can. */
enum PostgresAccount {
    CALLER(List.of()),
    /** In a user namespace root has no privileges and another number, but still owns its files. */
    ROOT_IN_NAMESPACE(List.of("unshare", "--user")),
    /** For containers that forbid namespaces: another user, who keeps only root's right to reach files. */
    NOBODY(List.of(
            "setpriv",
            "--reuid=65534",
            "--regid=65534",
            "--clear-groups",
            "--securebits=+no_setuid_fixup",
            "--inh-caps=+dac_override",
            "--ambient-caps=+dac_override"));

    private static final int NOBODY_ID = 65_534;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> prefix;

    PostgresAccount(List<String> prefix) {
        this.prefix = prefix;
    }

    static PostgresAccount choose() throws IOException, InterruptedException {
        if (new UnixSystem().getUid() != 0) {
            return CALLER;
        }
        for (PostgresAccount account : List.of(ROOT_IN_NAMESPACE, NOBODY)) {
            if (account.works()) {
                return account;
            }
        }
        throw new IOException("PostgreSQL does not run as root, and neither 'unshare' nor 'setpriv' works here."
                + " Run 'virga up' as an ordinary user");
    }

    ProcessBuilder command(List<String> words) {
        return new ProcessBuilder(Stream.concat(prefix.stream(), words.stream()).toList());
    }

    /** PostgreSQL insists on owning its data, which another account may have made. */
    void takeOver(Path folder) throws IOException {
        int owner = this == NOBODY ? NOBODY_ID : 0;
        if (this == CALLER || Files.getAttribute(folder, "unix:uid").equals(owner)) {
            return;
        }
        try (Stream<Path> files = Files.walk(folder)) {
            // The folder itself goes last, so that work cut short is taken up again.
            for (Path file : files.toList().reversed()) {
                Files.setAttribute(file, "unix:uid", owner, LinkOption.NOFOLLOW_LINKS);
                Files.setAttribute(file, "unix:gid", owner, LinkOption.NOFOLLOW_LINKS);
            }
        }
    }

    private boolean works() throws InterruptedException {
        try {
            return command(List.of("true")).start().waitFor() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }
}
