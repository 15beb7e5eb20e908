package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.BlockQuote;
import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.ast.Heading;
import com.vladsch.flexmark.ast.HtmlBlockBase;
import com.vladsch.flexmark.ast.IndentedCodeBlock;
import com.vladsch.flexmark.ast.ListItem;
import com.vladsch.flexmark.ast.OrderedList;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.ast.Reference;
import com.vladsch.flexmark.ast.ThematicBreak;
import com.vladsch.flexmark.ext.footnotes.FootnoteBlock;
import com.vladsch.flexmark.ext.gfm.tasklist.TaskListItem;
import com.vladsch.flexmark.ext.tables.TableBlock;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pecia.editing.markdown.SourceLine.Join;

/** Reads off a syntax tree what each line is, and where its content starts. */
final class BlockReader {
    private static final int TAB = 4;
    private static final int MOST_COLUMNS = 64;
    private static final int LONGEST_WORD = 30;

    /** A column's weight is the first that its longest cell fits in, so that typing seldom moves the grid. */
    private static final int[] WEIGHTS = {8, 14, 24, 40, 56};

    private static final Pattern ADDRESS = Pattern.compile("\\]\\([^()]*+\\)");

    private final String text;
    private final int shift;
    private final List<SourceLine> lines;
    private final int[] starts;

    private BlockReader(String text, int shift) {
        this.text = text;
        this.shift = shift;
        lines = linesOf(text);
        starts = lines.stream().mapToInt(SourceLine::start).toArray();
    }

    /** @param frontMatter the length of the front matter, after which the tree's text starts */
    static List<SourceLine> read(String text, int frontMatter, Node tree) {
        BlockReader reader = new BlockReader(text, frontMatter);
        if (frontMatter > 0) {
            reader.fence(0, reader.lineAt(frontMatter - 1), true, text.startsWith("+") ? "toml" : "yaml");
            reader.change(
                    0,
                    0,
                    line -> line.with(
                            line.shape().marked(FrontMatter.title(text).orElse(""))));
        }
        tree.getChildren().forEach(child -> reader.visit(child, 0));
        return reader.lines;
    }

    /** All as plain text, and the blank ones as gaps. */
    static List<SourceLine> linesOf(String text) {
        List<SourceLine> lines = new ArrayList<>();
        int start = 0;
        for (String line : text.split("\n", -1)) {
            int end = start + line.length();
            lines.add(new SourceLine(
                    start, start, end, end, line.isBlank() ? Shape.of(Shape.Type.GAP) : Shape.TEXT, Join.NONE));
            start = end + 1;
        }
        return lines;
    }

    /** {@code index} counts the siblings before an item of a list. */
    private void visit(Node node, int index) {
        if (!(node instanceof Block) || node.getTextLength() == 0) {
            return;
        }
        int first = lineAt(shift + node.getStartOffset());
        int last = lineAt(shift + node.getEndOffset() - 1);
        if (node instanceof BlockQuote) {
            quote(first, last, '>');
        } else if (node instanceof Callout callout) {
            callout(callout, first, last);
        } else if (node instanceof Description description) {
            contain(first, last, ':', shift + node.getStartOffset() + 1, description.indent, "");
        } else if (node instanceof ListItem item) {
            item(item, index, first, last);
        } else if (node instanceof FootnoteBlock note) {
            contain(
                    first,
                    last,
                    '^',
                    shift + note.getClosingMarker().getEndOffset(),
                    TAB,
                    note.getText().toString());
        } else {
            leaf(node, first, last);
        }
        int count = 0;
        for (Node child : node.getChildren()) {
            visit(child, count++);
        }
    }

    private void leaf(Node node, int first, int last) {
        if (node instanceof Paragraph) {
            flow(first, last);
        } else if (node instanceof Heading heading) {
            heading(heading, first, last);
        } else if (node instanceof FencedCodeBlock code) {
            int indent = shift + code.getStartOffset() - lines.get(first).content();
            change(first, last, line -> line.from(skipSpaces(line.content(), indent)));
            fence(
                    first,
                    last,
                    !code.getClosingMarker().isEmpty(),
                    code.getInfo().toString());
        } else if (node instanceof IndentedCodeBlock) {
            change(first, last, line -> line.as(Shape.Type.CODE).from(skipSpaces(line.content(), TAB)));
        } else if (node instanceof TableBlock && last > first) {
            table(first, last);
        } else if (node instanceof ThematicBreak) {
            change(first, first, line -> line.as(Shape.Type.RULE));
        } else if (node instanceof HtmlBlockBase) {
            change(first, last, line -> line.as(Shape.Type.HTML));
        } else if (node instanceof Reference) {
            change(first, last, line -> line.as(Shape.Type.DEFINITION));
        } else if (node instanceof Description.Terms) {
            change(first, last, line -> line.as(Shape.Type.TERM));
        } else if (node instanceof MathBlock && isSigns(first) && isSigns(last) && last > first) {
            fence(first, last, true, "tex");
        } else if ((node instanceof MathBlock || node instanceof Placeholder.Lines) && last > first) {
            change(first, last, line -> line.as(Shape.Type.HTML));
        }
    }

    private boolean isSigns(int line) {
        return text.substring(lines.get(line).content(), lines.get(line).end())
                .strip()
                .equals("$$");
    }

    private void callout(Callout callout, int first, int last) {
        Callout.Title title = callout.title();
        char container = title.kind.container();
        if (title.form == Callout.Form.QUOTED) {
            quote(first, last, container);
        } else {
            int indent = title.form == Callout.Form.INDENTED ? TAB : 0;
            change(first, first, line -> inside(line, container, line.content()));
            change(first + 1, last, line -> inside(line, container, skipSpaces(line.content(), indent)));
        }
        int level = title.form == Callout.Form.FENCED && !callout.closed ? Shape.UNCLOSED : 0;
        change(
                first,
                first,
                line -> line.with(line.shape().as(Shape.Type.CALLOUT_TITLE, level))
                        .from(shift + title.getStartOffset()));
        if (callout.closed) {
            change(last, last, line -> line.as(Shape.Type.CALLOUT_END));
        } else {
            change(
                    last,
                    last,
                    line -> line.with(line.shape()
                            .ending(line.shape().ended()
                                    | 1 << (line.shape().containers().length() - 1))));
        }
    }

    private void quote(int first, int last, char container) {
        change(first, last, line -> {
            int mark = skipSpaces(line.content(), TAB - 1);
            return inside(line, container, text.startsWith(">", mark) ? skipSpaces(mark + 1, 1) : line.content());
        });
    }

    private void item(ListItem item, int index, int first, int last) {
        int markerEnd = shift + item.getOpeningMarker().getEndOffset();
        if (markerEnd == lines.get(first).end() && first == last) {
            // Without its space, it may yet become a rule, emphasis or a number.
            return;
        }
        int width = skipSpaces(markerEnd, TAB) - lines.get(first).content();
        if (item instanceof TaskListItem task) {
            contain(
                    first,
                    last,
                    '-',
                    shift + task.getMarkerSuffix().getEndOffset(),
                    width,
                    task.isItemDoneMarker() ? Shape.DONE_TASK : Shape.OPEN_TASK);
        } else {
            contain(
                    first,
                    last,
                    '-',
                    markerEnd,
                    width,
                    item.getParent() instanceof OrderedList list
                            ? (list.getStartNumber() + index) + "."
                            : Shape.BULLET);
        }
    }

    /** Its first line has the marker, and the others are indented. */
    private void contain(int first, int last, char container, int markerEnd, int indent, String marker) {
        change(
                first,
                first,
                line -> inside(line.with(line.shape().marked(marker)), container, skipSpaces(markerEnd, TAB))
                        .as(Shape.Type.TEXT));
        change(first + 1, last, line -> inside(line, container, skipSpaces(line.content(), indent)));
    }

    private SourceLine inside(SourceLine line, char container, int content) {
        SourceLine next = line.with(line.shape().inside(container)).from(content);
        return text.substring(next.content(), next.end()).isBlank()
                        && next.shape().marker().isEmpty()
                ? next.as(Shape.Type.GAP)
                : next;
    }

    /** The lines of a paragraph flow together, unless one ends in a line break. */
    private void flow(int first, int last) {
        for (int i = first; i < last; i++) {
            SourceLine line = lines.get(i);
            String content = text.substring(line.content(), line.end());
            int slashes = 0;
            while (content.endsWith("\\".repeat(slashes + 1))) {
                slashes++;
            }
            int mark = content.endsWith("  ")
                    ? content.length() - content.stripTrailing().length()
                    : slashes % 2;
            lines.set(i, line.until(line.end() - mark));
            change(
                    i + 1,
                    i + 1,
                    next -> next.from(skipSpaces(next.content(), Integer.MAX_VALUE))
                            .joined(mark == 0 ? Join.FLOWS : Join.NONE));
        }
    }

    private void heading(Heading heading, int first, int last) {
        if (heading.isSetextHeading()) {
            flow(first, last - 1);
            change(last - 1, last - 1, this::withoutAnchor);
            change(last, last, line -> line.joined(Join.HIDDEN));
        } else {
            int marks = shift + heading.getOpeningMarker().getEndOffset();
            if (marks == lines.get(first).end()) {
                return;
            }
            change(first, first, line -> line.from(skipSpaces(marks, Integer.MAX_VALUE)));
            if (!heading.getClosingMarker().isEmpty() && !heading.getText().isEmpty()) {
                change(
                        first,
                        first,
                        line -> line.until(shift + heading.getText().getEndOffset()));
            }
            change(first, first, this::withoutAnchor);
        }
        change(first, last, line -> line.with(line.shape().as(Shape.Type.HEADING, heading.getLevel())));
    }

    private SourceLine withoutAnchor(SourceLine line) {
        return line.until(OwnAnchor.SUFFIX
                .matcher(text)
                .region(line.content(), line.contentEnd())
                .results()
                .mapToInt(MatchResult::start)
                .findAny()
                .orElse(line.contentEnd()));
    }

    /** The line that ends the block has no content. The code's lines carry its language as their marker. */
    private void fence(int first, int last, boolean closed, String info) {
        String language = info.strip().split("[\\s,]", -1)[0].toLowerCase(Locale.ROOT);
        change(
                first + 1,
                last,
                line -> line.with(line.shape().as(Shape.Type.CODE, 0).marked(language)));
        change(first, first, line -> line.as(Shape.Type.FENCE_START));
        if (closed) {
            change(
                    last,
                    last,
                    line -> line.with(line.shape().as(Shape.Type.FENCE_END, 0).marked("")));
        }
    }

    private void table(int first, int last) {
        int[] longest = new int[MOST_COLUMNS];
        int[] words = new int[MOST_COLUMNS];
        int count = 0;
        for (int i = first; i <= last; i++) {
            List<String> cells = cells(lines.get(i));
            count = Math.max(count, cells.size());
            for (int column = 0; i != first + 1 && column < Math.min(MOST_COLUMNS, cells.size()); column++) {
                String shown = ADDRESS.matcher(cells.get(column)).replaceAll("");
                longest[column] = Math.max(longest[column], shown.length());
                words[column] = Math.max(words[column], longestWord(shown));
            }
        }
        if (count > MOST_COLUMNS) {
            change(first, last, line -> line.as(Shape.Type.HTML));
            return;
        }
        List<String> rules = cells(lines.get(first + 1));
        List<Shape.Column> columns = IntStream.range(0, count)
                .mapToObj(column -> new Shape.Column(
                        Arrays.stream(WEIGHTS)
                                .filter(weight -> weight >= longest[column])
                                .findFirst()
                                .orElse(WEIGHTS[WEIGHTS.length - 1]),
                        Math.min(LONGEST_WORD, words[column] + words[column] % 2),
                        alignment(column < rules.size() ? rules.get(column) : "")))
                .toList();
        change(
                first,
                last,
                line -> line.with(line.shape()
                        .as(line.start() == starts[first] ? Shape.Type.TABLE_HEAD : Shape.Type.TABLE_ROW, 0)
                        .with(columns)));
        change(first + 1, first + 1, line -> line.joined(Join.HIDDEN));
    }

    /** A line may break after any ideograph, and marks take no room. */
    private static int longestWord(String cell) {
        int longest = 0;
        int length = 0;
        for (int i = 0; i < cell.length(); i++) {
            char letter = cell.charAt(i);
            length = letter == ' ' || letter == '<' || letter == '-' || Character.isIdeographic(letter)
                    ? 0
                    : length + ("*`[]".indexOf(letter) < 0 ? 1 : 0);
            longest = Math.max(longest, length);
        }
        return longest;
    }

    private static Shape.Alignment alignment(String rule) {
        if (rule.endsWith(":")) {
            return rule.startsWith(":") ? Shape.Alignment.CENTER : Shape.Alignment.RIGHT;
        }
        return rule.startsWith(":") ? Shape.Alignment.LEFT : Shape.Alignment.NONE;
    }

    private List<String> cells(SourceLine line) {
        return Cells.of(text, line.content(), line.end()).stream()
                .map(cell -> text.substring(cell.start(), cell.end()).strip())
                .toList();
    }

    private void change(int first, int last, UnaryOperator<SourceLine> change) {
        for (int i = first; i <= last; i++) {
            lines.set(i, change.apply(lines.get(i)));
        }
    }

    private int skipSpaces(int from, int columns) {
        int at = from;
        for (int left = columns; left > 0 && (text.startsWith(" ", at) || text.startsWith("\t", at)); at++) {
            left -= text.charAt(at) == '\t' ? TAB : 1;
        }
        return at;
    }

    private int lineAt(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return found < 0 ? -found - 2 : found;
    }
}
