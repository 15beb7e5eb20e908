package org.pecia.editing.page;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.render.HtmlWidgets;
import org.pecia.editing.typing.Grid;
import org.pecia.editing.typing.Lists;

/** A page without pixels, which is laid out again after every key. In its texts, ‹ and › enclose the selection, and ‸ is the caret. */
final class TestPage {
    private static final MarkdownParser PARSER = new MarkdownParser();

    private final MarkMode mode;
    private String text;
    private int anchor;
    private int caret;
    private Outcome lastKey;

    TestPage(MarkMode mode, String marked) {
        String both = marked.replace("‸", "‹›");
        this.mode = mode;
        text = both.replaceAll("[‹›]", "");
        anchor = both.indexOf('‹');
        caret = both.contains("›") ? both.indexOf('›') - 1 : -1;
    }

    static List<Block> blocks(String text, PageLayout.View view) {
        return new PageLayout(
                        text,
                        HtmlWidgets.added(text, PARSER.syntax(text, true, Map.of("known", "https://a.example"))),
                        List.of(),
                        view)
                .blocks(0, text.length(), true)
                .blocks();
    }

    /** ← → are arrows, ⇠ ⇢ go by words, ⌫ ⌦ delete, ⏎ is Enter, ↵ Shift+Enter, ⇥ Tab and ℬ bold. All else is typed. */
    TestPage press(String keys) {
        keys.codePoints().mapToObj(Character::toString).forEach(key -> {
            Typing typing = typing();
            Outcome outcome = switch (key) {
                case "←", "→" -> Outcome.moveTo(typing.sheet().step(caret, key.equals("→") ? 1 : -1));
                case "⇠", "⇢" -> Outcome.moveTo(typing.sheet().stepWord(caret, key.equals("⇢") ? 1 : -1));
                case "⌫", "⌦" -> typing.delete(key.equals("⌦") ? 1 : -1, false);
                case "⏎", "↵" -> typing.enter(key.equals("↵"));
                case "⇥" ->
                    typing.outcome(Grid.move(typing.selection(), 1)
                            .or(() -> Lists.shift(typing.selection(), false))
                            .orElse(typing.selection()));
                case "ℬ" -> typing.toggle("**");
                default -> typing.insert(key, lastKey);
            };
            perform(outcome);
        });
        return this;
    }

    TestPage perform(Outcome outcome) {
        text = outcome.splice().applyTo(text);
        anchor = outcome.anchor();
        caret = outcome.caret();
        lastKey = outcome;
        return this;
    }

    Typing typing() {
        return new Typing(
                new Sheet(0, blocks(text, new PageLayout.View(mode, anchor, caret))),
                0,
                text.length(),
                Math.min(anchor, caret),
                Math.max(anchor, caret));
    }

    String text() {
        return text;
    }

    int caret() {
        return caret;
    }

    String marked() {
        return (text.substring(0, anchor) + "‹" + text.substring(anchor, caret) + "›" + text.substring(caret))
                .replace("‹›", "‸");
    }

    /** What can be read, a line for each block but the gaps. ▣ is an image, a formula or a rule, and ¦ stands between cells. */
    String drawn() {
        return blocks(text, new PageLayout.View(mode, anchor, caret)).stream()
                .filter(block -> block.shape().type() != Shape.Type.GAP)
                .map(block ->
                        (block.shape().marker().isEmpty() ? "" : block.shape().marker() + " ")
                                + block.runs().stream().map(TestPage::drawn).collect(Collectors.joining()))
                .collect(Collectors.joining("\n"));
    }

    private static String drawn(Block.Run run) {
        return switch (run.look().role()) {
            case IMAGE, RULE, FORMULA -> "▣";
            case BORDER -> "¦".repeat(run.text().length());
            default -> run.look().draw(run.text()).replace("\u200B", "");
        };
    }
}
