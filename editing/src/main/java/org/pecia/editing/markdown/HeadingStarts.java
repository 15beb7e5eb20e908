package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.util.Parsing;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.MatchedBlockParser;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.parser.core.HeadingParser;
import com.vladsch.flexmark.util.ast.BlockContent;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds headings. flexmark's own rule copies the open paragraph for each of its lines, misses a heading after a fence that ends
 * with its list or quote, and takes link definitions into an underlined one.
 */
final class HeadingStarts {
    private static final Pattern MARKS = Pattern.compile("#{1,6}+(?![^ \\t])");
    private static final Pattern UNDERLINE = Pattern.compile("(?:=++|-++)[ \\t]*+");

    private HeadingStarts() {}

    static BlockStart atx(ParserState state) {
        BasedSequence line = BlockStarts.rest(state);
        Matcher marks = MARKS.matcher(line);
        if (!marks.lookingAt()) {
            return BlockStart.none();
        }
        BasedSequence text = line.subSequence(marks.end()).trim();
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == '#') {
            end--;
        }
        boolean closed = end < text.length() && (end == 0 || Parsing.isSpaceOrTab(text, end - 1));
        HeadingParser parser = heading(
                marks.end(),
                line.subSequence(0, marks.end()),
                closed ? text.subSequence(0, end).trim() : text,
                closed ? text.subSequence(end) : BasedSequence.NULL);
        return BlockStart.of(parser).atIndex(state.getLine().length());
    }

    static BlockStart setext(ParserState state, MatchedBlockParser matched) {
        BasedSequence underline = BlockStarts.rest(state);
        if (!matched.getBlockParser().isParagraphParser()
                || !UNDERLINE.matcher(underline).matches()) {
            return BlockStart.none();
        }
        BlockContent paragraph = matched.getBlockParser().getBlockContent();
        BasedSequence content = LongBlocks.joined(paragraph.getLines());
        int defined = LinkSyntax.definitions(content, definition -> {});
        if (defined == content.length()) {
            return BlockStart.none();
        }
        HeadingParser parser = heading(
                underline.charAt(0) == '=' ? 1 : 2,
                BasedSequence.NULL,
                content.subSequence(defined).trim(),
                underline.trim());
        int kept = 0;
        for (int length = 0; length < defined; kept++) {
            length += paragraph.getLine(kept).length();
        }
        return BlockStarts.takingLines(parser, kept, state, matched);
    }

    private static HeadingParser heading(int level, BasedSequence opening, BasedSequence text, BasedSequence closing) {
        HeadingParser parser = new HeadingParser(level);
        com.vladsch.flexmark.ast.Heading heading = (com.vladsch.flexmark.ast.Heading) parser.getBlock();
        heading.setOpeningMarker(opening);
        heading.setText(text);
        heading.setClosingMarker(closing);
        heading.setCharsFromContent();
        return parser;
    }
}
