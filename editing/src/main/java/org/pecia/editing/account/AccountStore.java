package org.pecia.editing.account;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Progress;

/** Members, who may see which document, and backups. Every call blocks, and every change but one's own password needs an admin. */
public interface AccountStore {
    int SHORTEST_PASSWORD = 8;

    /** Former members too. */
    List<Member> members();

    /** Without a password, the PostgreSQL login must exist. */
    void add(String login, Member.Role role, @Nullable String password, @Nullable String name);

    void setRole(String login, Member.Role role);

    /** An empty name is none. */
    void setName(String login, String name);

    void setPassword(String login, String password);

    /** Returns how many of their connections could not be ended. */
    int remove(String login);

    /** For each restricted document that the caller can see, who is admitted besides the admins. */
    Map<UUID, List<String>> restrictions();

    /** Null opens the document to all. */
    void restrict(UUID document, @Nullable List<String> logins);

    /** What a backup holds. */
    record Contents(long documents, long revisions, long images) {}

    Contents backUp(Path file, Progress progress);

    Contents restore(Path file);
}
