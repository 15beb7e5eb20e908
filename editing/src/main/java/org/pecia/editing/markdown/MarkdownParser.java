package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.ListBlock;
import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedOptionsHolder;
import com.vladsch.flexmark.util.sequence.BasedOptionsSequence;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Threads;
import org.pecia.editing.text.Limits;
import org.pecia.editing.text.Lines;
import org.pecia.editing.text.Metered;

/**
 * The one way to the Markdown parser. Thread-safe; every call blocks, so none belongs on the UI thread.
 *
 * <p>flexmark's patterns recurse once a character and overflow an ordinary stack on a 2 KB link title, so a parse
 * runs on a thread with a large one. Some texts take it quadratic time, so a parse may read its text only so often.
 */
public final class MarkdownParser {
    private static final long STACK_BYTES = 256L << 20;

    private static final Pattern EMPTY_SUBITEM = Pattern.compile("(?m)^([ >]* )- $");

    /** Generous, as a text that fails here cannot be imported. */
    private static final long MOST_OUTLINE_READS = 3_000_000_000L;

    private static final int SHORT_TEXT = 16_000;
    private static final long MOST_SHORT_READS = 1_000_000;

    private static final long FREE_READS = 100_000_000;
    private static final long READS_PER_CHARACTER = 100;
    private static final long FREE_SECONDS = 15;
    private static final long CHARACTERS_PER_SECOND = 100_000;

    /** How flexmark joins the lines of a paragraph in a list or a quote. */
    private static final int EXACT_PLACES = BasedOptionsHolder.F_TREE_SEGMENTED_SEQUENCES;
    /** The same, in a way that is much quicker to read. It may misplace an empty range, which HTML does not mind. */
    private static final int QUICK_TO_READ = BasedOptionsHolder.F_FULL_SEGMENTED_SEQUENCES;

    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("markdown", STACK_BYTES));

    /** A whole document, cut into its sections. */
    public List<Piece> split(String document) {
        return Piece.cut(document, headings(document, true));
    }

    /** The top-level headings. {@code atStart} says that the text begins a document, the only place for front matter. */
    public List<Heading> headings(String text, boolean atStart) {
        return new Splitter(this::headingsAtOnce, this::definitionsAtOnce).headings(text, atStart);
    }

    private Splitter.Stretch headingsAtOnce(String text, boolean atStart) {
        int skip = atStart ? FrontMatter.end(text) : 0;
        return outline(text.substring(skip), tree -> {
            List<Heading> headings = new ArrayList<>();
            int fresh = 0;
            for (Node node : tree.getChildren()) {
                Node last = node instanceof ListBlock ? node.getLastChild() : node;
                int start = skip + last.getStartOffset();
                if (start > 1
                        && text.charAt(start - 1) == '\n'
                        && (text.charAt(start - 2) == '\n' || node instanceof ListBlock || text.charAt(start) == '#')) {
                    fresh = start;
                }
                if (node instanceof com.vladsch.flexmark.ast.Heading heading) {
                    headings.add(new Heading(
                            Lines.startOf(text, skip + node.getStartOffset()), heading.getLevel(), Titles.of(heading)));
                }
            }
            return new Splitter.Stretch(headings, fresh);
        });
    }

    /** The line that would end the block which is still open at the end of the text. */
    public String closingLine(String text) {
        String body = text.substring(FrontMatter.end(text));
        return outline(body, tree -> OpenBlocks.closingLine(tree, body));
    }

    private String definitionsAtOnce(String document) {
        return outline(
                document,
                tree -> Parser.REFERENCES.get(tree).getValues().stream()
                        .map(definition -> definition.getChars() + "\n\n")
                        .collect(Collectors.joining()));
    }

    /** The line that would close front matter which the start of a document opens and leaves open. */
    public Optional<String> frontMatterClosingLine(String text) {
        String fence = text.substring(0, Lines.endOf(text, 0)).strip();
        boolean open = FrontMatter.end(text) == 0 && FrontMatter.end(Lines.ended(text) + "key: value\n" + fence) > 0;
        return open ? Optional.of(fence) : Optional.empty();
    }

    /**
     * What the page needs to draw a section.
     *
     * @param links the addresses that other sections define, by label
     */
    public Syntax syntax(String text, boolean atStart, Map<String, String> links) {
        int skip = atStart ? FrontMatter.end(text) : 0;
        // An item that has just been indented is still empty, and its dash would make a heading of the item above.
        String body = EMPTY_SUBITEM.matcher(text.substring(skip)).replaceAll("$1+ ");
        return parse(inFull(Parsers.Full.PAGE, EXACT_PLACES), body, tree -> {
            InlineReader inside = new InlineReader(skip, links, tree);
            return new Syntax(BlockReader.read(text, skip, tree), inside.highlights, inside.inlines);
        });
    }

    /** The addresses that a section's link definitions give, by label. */
    public Map<String, String> addresses(String text) {
        return !text.contains("]:")
                ? Map.of()
                : outline(
                        text,
                        tree -> Parser.REFERENCES.get(tree).getValues().stream()
                                .collect(Collectors.toMap(
                                        link -> Definitions.label(
                                                link.getReference().toString()),
                                        link -> link.getUrl().unescape(),
                                        (first, later) -> first)));
    }

    /** The definitions and citations in one section. */
    public Definitions definitionsIn(String text) {
        return text.contains("]:") || text.contains("[^")
                ? parse(inFull(Parsers.Full.HTML, EXACT_PLACES), text, Definitions::of)
                : Definitions.NONE;
    }

    /** The length of the front matter that a document starts with. */
    public static int frontMatter(String text) {
        return FrontMatter.end(text);
    }

    /**
     * The text as HTML that is not yet safe to show.
     *
     * @param definitions link definitions from elsewhere, each ending in a blank line
     * @param firstLine what {@code data-line} says for the first line
     */
    public String html(String text, String definitions, int firstLine) {
        String source = definitions + text;
        return parse(
                inFull(Parsers.Full.HTML, QUICK_TO_READ),
                source,
                tree -> HtmlWriting.write(tree, source, definitions.length(), firstLine));
    }

    /** Pasted HTML as Markdown. Empty if its plain text says as much. */
    public Optional<String> fromHtml(String html) {
        return onLargeStack(html, () -> HtmlReading.markdown(html));
    }

    /** Every save asks this of a section or two, and handing a short text to another thread would take longer than reading it. */
    private <T> T outline(String text, Function<Document, T> reader) {
        if (text.length() <= SHORT_TEXT) {
            try {
                return reader.apply(outlineWithin(MOST_SHORT_READS, text));
            } catch (StackOverflowError | RuntimeException unusual) {
                // The long way either manages it, or says what is wrong.
            }
        }
        return parse(whole -> outlineWithin(MOST_OUTLINE_READS, whole), text, reader);
    }

    private static Document outlineWithin(long reads, String text) {
        return Parsers.OUTLINE.parse(BasedSequence.of(new Metered(text, reads)));
    }

    private static Function<String, Document> inFull(Parser parser, int joining) {
        return text -> {
            Limits.checkNesting(text);
            Limits.checkLines(text);
            Metered metered = new Metered(text, FREE_READS + READS_PER_CHARACTER * text.length());
            return parser.parse(BasedSequence.of(BasedOptionsSequence.of(metered, joining)));
        };
    }

    private <T> T parse(Function<String, Document> parser, String text, Function<Document, T> reader) {
        return onLargeStack(text, () -> reader.apply(parser.apply(text)));
    }

    /**
     * The clock is the last resort, for work that does not read the text. Such a thread is left to end by itself. The seconds are
     * counted one by one, so that a text is not blamed for the time in which the whole process stood still.
     */
    private <T> T onLargeStack(String text, Supplier<T> work) {
        long seconds = FREE_SECONDS + text.length() / CHARACTERS_PER_SECOND;
        CompletableFuture<T> result = CompletableFuture.supplyAsync(work, threads);
        for (long waited = 0; waited < seconds && !result.isDone(); waited++) {
            awaitASecond(result);
        }
        result.completeExceptionally(new TimeoutException());
        try {
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof PeciaException || e.getCause() instanceof OutOfMemoryError) {
                throw PeciaException.from(e.getCause());
            }
            throw new PeciaException(
                    PeciaException.Kind.BAD_INPUT,
                    "The text cannot be read as Markdown: " + reason(e.getCause(), seconds) + ".",
                    e);
        }
    }

    private static void awaitASecond(CompletableFuture<?> result) {
        result.handle((value, failure) -> true)
                .completeOnTimeout(false, 1, TimeUnit.SECONDS)
                .join();
    }

    private static String reason(@Nullable Throwable failure, long seconds) {
        if (failure instanceof StackOverflowError) {
            return "it is nested too deeply";
        }
        if (failure instanceof Metered.Exhausted) {
            return "the parser would read it more than " + READS_PER_CHARACTER + " times over";
        }
        return failure instanceof TimeoutException
                ? "the parser has not finished within " + seconds + " seconds"
                : String.valueOf(failure);
    }
}
