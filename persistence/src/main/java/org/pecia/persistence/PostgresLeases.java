package org.pecia.persistence;

import com.google.gson.Gson;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.LeaseStore;
import org.pecia.editing.lease.Presence;

record PostgresLeases(Pool pool) implements LeaseStore {
    @Override
    public Acquisition reserve(UUID section, Duration duration) {
        return LeaseJson.acquisition(pool.call(
                Sql.of("SELECT pecia.reserve(?, ?, ?::interval)", section, HostName.find(), duration.toString())
                        .json()));
    }

    @Override
    public Acquisition reserve(UUID section, Instant until) {
        return LeaseJson.acquisition(pool.call(
                Sql.of("SELECT pecia.reserve(?, ?, NULL, ?)", section, HostName.find(), until.atOffset(ZoneOffset.UTC))
                        .json()));
    }

    @Override
    public Optional<Acquisition.Refused> release(UUID section, boolean force) {
        return LeaseJson.refusal(pool.call(
                Sql.of("SELECT pecia.release_section(?, ?)", section, force).json()));
    }

    @Override
    public void decline(Presence.Waiter request) {
        pool.call(Sql.of("SELECT pecia.decline_request(?)", request.id()).run());
    }

    @Override
    public Optional<String> sharedText(UUID section) {
        return pool
                .call(Sql.of("SELECT * FROM pecia.read_shared_text(?)", section).list(row -> row.getString(1)))
                .stream()
                .findFirst();
    }

    @Override
    public List<PastLease> history(UUID document) {
        return pool.call(Sql.of("SELECT * FROM pecia.lease_history(?)", document)
                .list(row -> new PastLease(
                        Rows.title(row),
                        row.getInt("sections"),
                        row.getString("holder"),
                        Rows.time(row, "since"),
                        Rows.time(row, "ended"),
                        row.getString("how"),
                        row.getString("ended_by"))));
    }

    @Override
    public SortedMap<String, String> settings() {
        SortedMap<String, String> settings = new TreeMap<>();
        pool.call(Sql.of("SELECT * FROM pecia.settings()").list(row -> Map.entry(row.getString(1), row.getString(2))))
                .forEach(setting -> settings.put(setting.getKey(), setting.getValue()));
        return settings;
    }

    @Override
    public void configure(Map<String, String> values) {
        pool.call(Sql.of("SELECT pecia.configure(?)", new Gson().toJsonTree(values))
                .run());
    }
}
