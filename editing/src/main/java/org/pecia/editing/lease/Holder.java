package org.pecia.editing.lease;

import java.time.Instant;
import java.util.UUID;

/** A lease session, and since when it has held a section or had a document open. */
public record Holder(UUID session, String login, String host, Instant since) {}
