package org.pecia.editing.lease;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Who is in a document, by the database's account at one moment, and the document's revision at that moment. */
public record Presence(long revision, Map<UUID, Hold> holds, List<Holder> viewers) {
    public static final Presence NOBODY = new Presence(0, Map.of(), List.of());

    public record Hold(Holder holder, long token) {}

    public Optional<Holder> holder(UUID section) {
        return Optional.ofNullable(holds.get(section)).map(Hold::holder);
    }

    public boolean confirms(long token, Collection<UUID> sections) {
        return sections.stream().map(holds::get).allMatch(hold -> hold != null && hold.token() == token);
    }

    public boolean shows(UUID session) {
        return viewers.stream().anyMatch(viewer -> viewer.session().equals(session));
    }
}
