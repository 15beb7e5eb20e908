package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.HtmlBlock;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.ast.Reference;
import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.parser.core.ReferencePreProcessorFactory;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.data.MutableDataSet;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pecia.editing.text.Lines;
import org.pecia.editing.text.Metered;

/**
 * Parses blocks and headings as CommonMark 0.31 does. flexmark follows 0.28, so where the two would find different
 * headings, it is given a disguised copy of the text in which every offset stays the same.
 */
final class BlockParser {
    private static final int MAX_ROUNDS = 20;
    /** Generous, as a text that fails here cannot be imported. Link definitions in a row take quadratic time. */
    private static final long MOST_READS = 3_000_000_000L;

    private static final Pattern TEXTAREA = Pattern.compile("(?im)^( {0,3})<textarea(?=[\\s>])|</textarea>");
    private static final Pattern TAG = Pattern.compile(" {0,3}</?([A-Za-z][A-Za-z0-9-]*)");

    private final List<String> blockTags = new ArrayList<>(Parser.HTML_BLOCK_TAGS.get(null));
    private final Parser parser;

    BlockParser() {
        blockTags.removeAll(List.of("math", "meta", "source"));
        blockTags.add("search");
        parser = Parser.builder(new MutableDataSet().set(Parser.HTML_BLOCK_TAGS, blockTags))
                .extensions(Dialects.BLOCKS)
                // flexmark drops its reader of link definitions when it is given another inline parser.
                .paragraphPreProcessorFactory(new ReferencePreProcessorFactory())
                .customInlineParserFactory((options, special, delimiters, processors, links, extensions) ->
                        new SpacedAddresses(options, special, delimiters, processors, links, extensions) {
                            // Sections depend on blocks alone. Skipping the prose also skips flexmark's slow cases.
                            @Override
                            public void parse(BasedSequence content, Node block) {
                                if (block instanceof com.vladsch.flexmark.ast.Heading) {
                                    super.parse(content, block);
                                }
                            }
                        })
                .build();
    }

    Document parse(String text) {
        StringBuilder source = new StringBuilder(
                TEXTAREA.matcher(text).replaceAll(tag -> tag.group(1) == null ? "</pre>     " : "$1<pre     "));
        for (int round = 1; ; round++) {
            Document tree = parser.parse(BasedSequence.of(new Metered(source.toString(), MOST_READS)));
            boolean disguised = false;
            for (Node block : tree.getChildren()) {
                disguised |= hideDefinitions(block, source) || hideLazyTag(block, source);
            }
            if (!disguised || round == MAX_ROUNDS) {
                return tree;
            }
        }
    }

    /** Link definitions above a setext underline are not part of the heading. */
    private boolean hideDefinitions(Node block, StringBuilder source) {
        if (!(block instanceof com.vladsch.flexmark.ast.Heading heading)
                || !heading.isSetextHeading()
                || !block.getChars().startsWith("[")) {
            return false;
        }
        int start = block.getStartOffset();
        int end = start;
        Node node = parser.parse(
                        source.substring(start, heading.getClosingMarker().getStartOffset()))
                .getFirstChild();
        for (; node instanceof Reference; node = node.getNext()) {
            end = start + node.getEndOffset();
        }
        for (int i = start; i < end; i++) {
            source.setCharAt(i, source.charAt(i) == '\n' ? '\n' : ' ');
        }
        return end > start;
    }

    /** A line with one inline tag continues the paragraph of a list or quote above it. */
    private boolean hideLazyTag(Node block, StringBuilder source) {
        Matcher tag = TAG.matcher(block.getChars());
        if (!(block instanceof HtmlBlock)
                || !tag.lookingAt()
                || blockTags.contains(tag.group(1).toLowerCase(Locale.ROOT))
                || OpenBlocks.RAW_TAG.matcher(tag.group()).find()) {
            return false;
        }
        Node above = block.getPrevious();
        while (above != null && above.getLastChild() instanceof Block inner) {
            above = inner;
        }
        if (!(above instanceof Paragraph)
                || Lines.count(source.substring(above.getEndOffset() - 1, block.getStartOffset())) != 1) {
            return false;
        }
        source.setCharAt(source.indexOf("<", block.getStartOffset()), 'x');
        return true;
    }
}
