package org.pecia.editing.markdown;

import com.vladsch.flexmark.ext.tables.TableBlock;
import com.vladsch.flexmark.ext.tables.TableBody;
import com.vladsch.flexmark.ext.tables.TableCell;
import com.vladsch.flexmark.ext.tables.TableHead;
import com.vladsch.flexmark.ext.tables.TableRow;
import com.vladsch.flexmark.parser.InlineParser;
import com.vladsch.flexmark.parser.block.AbstractBlockParser;
import com.vladsch.flexmark.parser.block.BlockContinue;
import com.vladsch.flexmark.parser.block.BlockParserFactory;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.text.Limits;

/**
 * A table as GFM has it: a block that may follow a paragraph's line, and runs to a blank line or the next block. flexmark makes
 * tables of finished paragraphs, by when a rule below has made a heading of one.
 */
final class TableParser extends AbstractBlockParser {
    private static final Pattern RULE_CELL = Pattern.compile(":?-++:?");

    private final TableBlock block = new TableBlock();
    private final BasedSequence head;
    private final BasedSequence rule;
    private final List<BasedSequence> rules;
    private final List<BasedSequence> rows = new ArrayList<>();
    /** The cells of all the text's tables. Null if no cell is wanted. */
    private final @Nullable AtomicLong cells;

    private TableParser(BasedSequence head, BasedSequence rule, List<BasedSequence> rules, @Nullable AtomicLong cells) {
        this.head = head;
        this.rule = rule;
        this.rules = rules;
        this.cells = cells;
    }

    /** For one parse. */
    static BlockParserFactory factory(boolean withCells) {
        AtomicLong cells = withCells ? new AtomicLong() : null;
        return (state, matched) -> {
            BasedSequence rule = BlockStarts.rest(state);
            if (!matched.getBlockParser().isParagraphParser()
                    || !rule.chars().allMatch(letter -> "|:- \t".indexOf(letter) >= 0)) {
                return BlockStart.none();
            }
            List<BasedSequence> above = matched.getParagraphLines();
            BasedSequence head = above.get(above.size() - 1).trim();
            List<BasedSequence> rules = cellsOf(rule);
            return (head.indexOf('|') >= 0 || rule.indexOf('|') >= 0)
                            && rules.stream()
                                    .allMatch(cell -> RULE_CELL.matcher(cell).matches())
                            && cellsOf(head).size() == rules.size()
                    ? BlockStarts.takingLines(
                            new TableParser(head, rule, rules, cells), above.size() - 1, state, matched)
                    : BlockStart.none();
        };
    }

    /** What a cell's code or tag says. There too, a bar is written with a backslash. */
    static String literal(Node inline, CharSequence source) {
        String text = source.toString();
        return text.contains("\\|") && inline.getAncestorOfType(TableCell.class) != null
                ? text.replace("\\|", "|")
                : text;
    }

    private static List<BasedSequence> cellsOf(BasedSequence line) {
        String text = line.toString();
        return Cells.of(text, 0, text.length()).stream()
                .map(cell -> line.subSequence(cell.start(), cell.end()).trim())
                .toList();
    }

    @Override
    public Block getBlock() {
        return block;
    }

    @Override
    public boolean isInterruptible() {
        return true;
    }

    @Override
    public BlockContinue tryContinue(ParserState state) {
        return state.isBlank() ? BlockContinue.none() : BlockContinue.atIndex(state.getIndex());
    }

    @Override
    public void addLine(ParserState state, BasedSequence line) {
        // The first call brings what is left of the rule's line.
        if (line.getStartOffset() > rule.getEndOffset()) {
            rows.add(line.trimEOL());
        }
    }

    @Override
    public void closeBlock(ParserState state) {
        int end = (rows.isEmpty() ? rule : rows.get(rows.size() - 1)).getEndOffset();
        block.setChars(rule.baseSubSequence(head.getStartOffset(), end));
        if (cells != null && cells.addAndGet((rows.size() + 1L) * rules.size()) > Limits.CELLS) {
            throw Limits.tooManyCells();
        }
    }

    @Override
    public void parseInlines(InlineParser inlines) {
        if (cells != null) {
            addRows(new TableHead(), List.of(head), inlines);
            if (!rows.isEmpty()) {
                addRows(new TableBody(), rows, inlines);
            }
        }
    }

    private void addRows(Node part, List<BasedSequence> lines, InlineParser inlines) {
        block.appendChild(part);
        for (BasedSequence line : lines) {
            TableRow row = new TableRow(line);
            part.appendChild(row);
            List<BasedSequence> written = cellsOf(line);
            for (int column = 0; column < rules.size(); column++) {
                BasedSequence text = column < written.size() ? written.get(column) : line.getEmptySuffix();
                TableCell cell = new TableCell(text);
                cell.setText(text);
                cell.setHeader(part instanceof TableHead);
                cell.setAlignment(alignment(rules.get(column)));
                row.appendChild(cell);
                inlines.parse(text, cell);
            }
        }
        part.setCharsFromContent();
    }

    private static TableCell.@Nullable Alignment alignment(BasedSequence rule) {
        boolean left = rule.firstChar() == ':';
        if (rule.lastChar() == ':') {
            return left ? TableCell.Alignment.CENTER : TableCell.Alignment.RIGHT;
        }
        return left ? TableCell.Alignment.LEFT : null;
    }
}
