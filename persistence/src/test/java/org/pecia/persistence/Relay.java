package org.pecia.persistence;

import java.io.IOException;
import org.pecia.locking.testing.TcpRelay;

/** The network between a client and a test's workspace. */
public final class Relay extends TcpRelay {
    Relay(TestDatabase database) throws IOException {
        super(database.port());
    }
}
