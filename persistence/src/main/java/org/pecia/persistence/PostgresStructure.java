package org.pecia.persistence;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.store.ChangeOutcome;
import org.pecia.editing.store.StructureStore;
import org.pecia.editing.text.Storable;

record PostgresStructure(Pool pool) implements StructureStore {
    @Override
    public ChangeOutcome arrange(UUID document, Arrangement plan, UUID focus) {
        JsonArray placed = new JsonArray();
        plan.placed().forEach(id -> placed.add(Rows.part(id, plan.fresh().get(id))));
        JsonObject answer = pool.call(Sql.of(
                        "SELECT pecia.arrange(?, ?, ?, ?, ?, ?, ?)",
                        document,
                        plan.revision(),
                        plan.removed(),
                        placed,
                        plan.after(),
                        new Gson().toJsonTree(plan.padding()),
                        plan.summary())
                .json());
        return switch (answer.get("outcome").getAsString()) {
            case "saved" -> new ChangeOutcome.Done(focus);
            case "held" -> new ChangeOutcome.Held(LeaseJson.refusal(answer).orElseThrow());
            default -> new ChangeOutcome.Stale();
        };
    }

    @Override
    public void rename(UUID document, String name) {
        Storable.check(name, "The name");
        pool.call(Sql.of("SELECT pecia.rename_document(?, ?)", document, name).run());
    }

    @Override
    public Optional<Acquisition.Refused> delete(UUID document) {
        return LeaseJson.refusal(
                pool.call(Sql.of("SELECT pecia.delete_document(?)", document).json()));
    }

    @Override
    public List<Deleted> deleted(@Nullable UUID document) {
        return pool.call(Sql.of("SELECT * FROM pecia.deleted(?)", document)
                .list(row -> new Deleted(
                        row.getObject("id", UUID.class),
                        row.getString("name"),
                        row.getInt("level"),
                        row.getLong("revision"),
                        Rows.time(row, "deleted_at"),
                        row.getObject("after", UUID.class))));
    }
}
