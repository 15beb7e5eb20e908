package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.account.Member;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.review.CommentThread;
import org.pecia.editing.review.InboxItem;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.text.Splice;

/** Who is told of what. */
@ExtendWith(TestServer.class)
class InboxTest {
    private final TestDatabase database;
    private final TestDocument guide;
    private final SectionText section;

    InboxTest(TestDatabase database) {
        this.database = database;
        guide = database.document("guide", "# A\n\nThe cat sat.\n\n# B\nb\n");
        section = guide.read("A").first();
    }

    private ReviewStore as(String login) {
        return database.as(login).reviews();
    }

    /** An unread one has a star. */
    private List<String> inbox(String login) {
        return as(login).inbox().stream()
                .map(item -> ((item.read() ? "" : "*") + item.kind() + " " + item.from() + " " + item.text()).strip())
                .toList();
    }

    private UUID comment(String login, String text) {
        return as(login).startThread(section, null, "", text);
    }

    private long lastComment() {
        return as("chief").review(guide.id()).threads().stream()
                .flatMap(thread -> thread.comments().stream())
                .mapToLong(CommentThread.Comment::id)
                .max()
                .orElseThrow();
    }

    @Test
    void thoseNamedAndThoseInTheThreadAreToldOnceAndNobodyOfTheirOwnWords() {
        UUID thread = comment("guest", "@writer @guest @writer?");
        as("writer").reply(thread, "Yes");
        as("reviewer").reply(thread, "No, @guest");

        assertThat(inbox("writer"))
                .containsExactly("*REPLY reviewer No, @guest", "*MENTION guest @writer @guest @writer?");
        assertThat(inbox("guest")).containsExactly("*MENTION reviewer No, @guest", "*REPLY writer Yes");
        assertThat(inbox("reviewer")).isEmpty();
        assertThat(inbox("chief")).isEmpty();
        assertThat(as("guest").inbox().get(0))
                .extracting(InboxItem::documentName, InboxItem::section, InboxItem::title, InboxItem::target)
                .containsExactly("guide", section.id(), "A", thread);
    }

    @Test
    void aMentionIsAWholeLoginAndNoAddress() {
        List<String> mentions = List.of(
                "@writer",
                "Ask @writer.",
                "(@writer)",
                "@writer's",
                "@Writer, hi",
                "a\n@writer: b",
                "**@writer**",
                "@writer. Next");
        mentions.forEach(text -> comment("guest", text));
        List.of(
                        "writer",
                        "mail@writer",
                        "mail@writer.example",
                        "@writer.example",
                        "@writer@example",
                        "@writers",
                        "@writer2",
                        "@writer-two",
                        "@writer_two",
                        "@@writer",
                        "@write",
                        "@ writer")
                .forEach(text -> comment("guest", text));

        assertThat(as("writer").inbox()).extracting(InboxItem::text).containsExactlyInAnyOrderElementsOf(mentions);
    }

    @Test
    void loginsThatStartAlikeAreToldApart() throws SQLException {
        List<String> logins = List.of("inbox", "inbox.two", "inbox-two", "inboxatwo");
        for (String login : logins) {
            database.as("chief").accounts().add(login, Member.Role.REVIEWER, "a long password", null);
        }
        logins.forEach(login -> comment("guest", "Ask @" + login + "."));

        assertThat(database.query(
                        "owner",
                        "SELECT login || body FROM pecia.inbox_item JOIN pecia.comment c ON c.id = comment_id"))
                .containsExactlyInAnyOrderElementsOf(logins.stream()
                        .map(login -> login + "Ask @" + login + ".")
                        .toList());
    }

    @Test
    void anEditTellsOnlyThoseItNewlyNamesAndADeletionTakesItBack() {
        as("guest").reply(comment("reviewer", "Why?"), "Ask @chief");
        List.of("chief", "reviewer").forEach(login -> as(login).markRead(null));

        String text = "Ask @chief, @writer or @reviewer";
        as("guest").edit(lastComment(), text);

        assertThat(inbox("chief")).containsExactly("MENTION guest " + text);
        assertThat(inbox("writer")).containsExactly("*MENTION guest " + text);
        assertThat(inbox("reviewer")).containsExactly("*MENTION guest " + text);
        as("guest").delete(lastComment());
        assertThat(List.of("chief", "writer", "reviewer")).flatMap(this::inbox).isEmpty();
    }

    @Test
    void markingTouchesOnlyOnesOwnItems() {
        comment("guest", "@writer one");
        comment("guest", "@writer two");
        List<InboxItem> items = as("writer").inbox();

        as("reviewer").markRead(items.get(0).id());
        as("reviewer").markRead(null);
        as("writer").markRead(items.get(1).id());

        assertThat(inbox("writer")).containsExactly("*MENTION guest @writer two", "MENTION guest @writer one");
    }

    @Test
    void aSuggestionTellsTheSectionsWritersAndHolderUntilItIsDecidedOrWithdrawn() {
        guide.save("writer", "B", "# B\nlater\n");
        guide.hold("reviewer", "A");
        UUID first = UUID.randomUUID();
        UUID second = UUID.randomUUID();
        UUID third = UUID.randomUUID();
        as("guest").suggest(first, section, new Splice(9, 12, "d"), List.of());
        as("guest").suggest(second, section, new Splice(9, 12, "dog"), List.of(first));
        as("guest").suggest(third, guide.read("B").first(), new Splice(4, 9, "soon"), List.of());

        assertThat(inbox("chief")).containsExactly("*SUGGESTION guest soon", "*SUGGESTION guest dog");
        assertThat(inbox("reviewer")).containsExactly("*SUGGESTION guest dog");
        assertThat(inbox("writer")).containsExactly("*SUGGESTION guest soon");
        as("writer").dismiss(List.of(third));
        as("guest").dismiss(List.of(second));
        assertThat(inbox("chief")).containsExactly("SUGGESTION guest soon");
    }

    @Test
    void aTurnStandsFirstUntilItIsTaken() {
        List<UUID> wanted = List.of(section.id());
        LeaseSession holder = guide.hold("chief", "A");
        LeaseSession waiter = database.session("writer");
        waiter.joinQueue(wanted, false, null, null);
        database.session("reviewer").joinQueue(wanted, false, null, null);
        assertThat(inbox("writer")).isEmpty();

        holder.release(false);
        as("writer").markRead(null);
        comment("guest", "@writer");

        assertThat(inbox("writer")).containsExactly("*TURN", "*MENTION guest @writer");
        assertThat(inbox("reviewer")).isEmpty();
        waiter.acquire(wanted, false, false);
        assertThat(inbox("writer")).containsExactly("*MENTION guest @writer");
    }

    @Test
    void nothingShowsFromADocumentThatOneCannotSeeOrNoLongerCan() throws SQLException {
        guide.save("writer", "A", "# A\n\nThe cat ran.\n\n");
        as("guest").reply(comment("writer", "Why?"), "Because");
        as("guest").suggest(UUID.randomUUID(), section, new Splice(9, 12, "dog"), List.of());
        assertThat(inbox("writer")).hasSize(2);

        database.as("chief").accounts().restrict(guide.id(), List.of("guest"));
        comment("guest", "Secret, @writer and @chief");
        assertThat(inbox("writer")).isEmpty();
        assertThat(inbox("chief")).contains("*MENTION guest Secret, @writer and @chief");

        database.as("chief").accounts().restrict(guide.id(), null);
        assertThat(inbox("writer")).hasSize(3);
        database.query("chief", "SELECT pecia.delete_document(?)", guide.id());
        assertThat(inbox("writer")).isEmpty();
    }
}
