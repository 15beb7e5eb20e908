package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.HardLineBreak;
import com.vladsch.flexmark.ast.HtmlInline;
import com.vladsch.flexmark.ast.HtmlInlineComment;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.ast.SoftLineBreak;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.ext.footnotes.Footnote;
import com.vladsch.flexmark.parser.InlineParserExtensionFactory;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.parser.core.delimiter.Bracket;
import com.vladsch.flexmark.parser.core.delimiter.Delimiter;
import com.vladsch.flexmark.parser.delimiter.DelimiterProcessor;
import com.vladsch.flexmark.parser.internal.CommonmarkInlineParser;
import com.vladsch.flexmark.parser.internal.LinkRefProcessorData;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.misc.CharPredicate;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** flexmark's inline parser, without the steps that differ from today's GFM or read the whole paragraph again. For one parse. */
class GfmInlines extends CommonmarkInlineParser {
    private static final Pattern DECLARATION = Pattern.compile("<![A-Za-z]");

    private final boolean inFull;
    /** For a mark that ends something, the offset from which the block is known not to have it. */
    private final Map<String, Integer> missing = new HashMap<>();
    /** Where the last run of backticks of each length starts. Filled when one is first found not to close. */
    private final Map<Integer, Integer> lastTicks = new HashMap<>();

    private @Nullable BareWords bare;
    private Brackets brackets = new Brackets(this, BasedSequence.NULL);

    /** @param inFull if not, it reads only headings, and leaves bare addresses, emoji and citations in them as text */
    GfmInlines(
            DataHolder options,
            BitSet special,
            BitSet delimiters,
            Map<Character, DelimiterProcessor> processors,
            LinkRefProcessorData links,
            List<InlineParserExtensionFactory> extensions,
            boolean inFull) {
        super(options, special, delimiters, processors, links, extensions);
        this.inFull = inFull;
    }

    @Override
    public void parse(BasedSequence given, Node parent) {
        if (inFull || parent instanceof com.vladsch.flexmark.ast.Heading) {
            List<BasedSequence> withheld = LongBlocks.restore(parent, document);
            BasedSequence content = withheld == null ? given : LongBlocks.joined(withheld);
            missing.clear();
            lastTicks.clear();
            brackets = new Brackets(this, content.trim());
            bare = inFull ? new BareWords(content.trim()) : null;
            super.parse(content, parent);
        }
    }

    @Override
    public int preProcessBlock(Paragraph paragraph, ParserState state) {
        if (!paragraph.getLineChars(0).trimStart().startsWith("[")) {
            return 0;
        }
        BasedSequence content = LongBlocks.joined(paragraph.getContentLines());
        int end = LinkSyntax.definitions(content, definition -> {
            referenceRepository.put(referenceRepository.normalizeKey(definition.getReference()), definition);
            paragraph.insertBefore(definition);
        });
        BasedSequence rest = content.subSequence(end).trimStart();
        return end == 0
                ? 0
                : rest.isEmpty() ? paragraph.getTextLength() : rest.getStartOffset() - paragraph.getStartOffset();
    }

    /** flexmark's own copies the whole block for each match. */
    @Override
    public @Nullable BasedSequence match(Pattern pattern) {
        Matcher found = matcher(pattern);
        return found == null ? null : input.subSequence(found.start(), found.end());
    }

    @Override
    protected boolean parseString() {
        int start = index;
        char before = start == 0 ? '\n' : input.charAt(start - 1);
        for (int at = start; at < input.length(); index = ++at) {
            char letter = input.charAt(at);
            BareWords.Found found = bare == null ? null : bare.at(at, letter, before, getLastBracket() == null);
            if (found != null) {
                if (at > start) {
                    appendText(input, start, at);
                }
                appendNode(found.node());
                index = found.end();
                return true;
            }
            if (specialCharacters.get(letter)) {
                break;
            }
            before = letter;
        }
        if (index > start) {
            appendText(input, start, index);
        }
        return index > start;
    }

    @Override
    public boolean parseNewline() {
        int start = index;
        index += peek() == '\r' && peek(1) == '\n' ? 2 : 1;
        flushTextNode();
        int spaces = 0;
        if (block.getLastChild() instanceof Text last) {
            BasedSequence words = last.getChars();
            spaces = words.countTrailing(CharPredicate.SPACE);
            last.setChars(spaces > 0 ? words.subSequence(0, words.length() - words.countTrailingSpaceTab()) : words);
            if (last.getTextLength() == 0) {
                last.unlink();
            }
        }
        appendNode(
                spaces >= 2
                        ? new HardLineBreak(input.subSequence(start - spaces, index))
                        : new SoftLineBreak(input.subSequence(start, index)));
        while (peek() == ' ') {
            index++;
        }
        return true;
    }

    @Override
    protected boolean parseBackticks() {
        int start = index;
        int length = ticksAt(start);
        index += length;
        if (lastTicks.isEmpty() || lastTicks.getOrDefault(length, 0) > start) {
            Map<Integer, Integer> passed = new HashMap<>(Map.of(length, start));
            for (int at = input.indexOf('`', index), run; at >= 0; at = input.indexOf('`', at + run)) {
                run = ticksAt(at);
                if (run == length) {
                    BasedSequence text = input.subSequence(index, at);
                    Code code = new Code(input.subSequence(start, index), text, input.subSequence(at, at + run));
                    code.appendChild(new Text(text));
                    appendNode(code);
                    index = at + run;
                    return true;
                }
                passed.put(run, at);
            }
            lastTicks.putAll(passed);
        }
        appendText(input, start, index);
        return true;
    }

    private int ticksAt(int start) {
        int end = start;
        while (input.safeCharAt(end) == '`') {
            end++;
        }
        return end - start;
    }

    @Override
    public boolean parseHtmlInline() {
        if (input.matchChars("<!--", index)) {
            return htmlUpTo("-->", HtmlInlineComment::new);
        }
        if (input.matchChars("<![CDATA[", index)) {
            return htmlUpTo("]]>", HtmlInline::new);
        }
        if (peek(1) == '?') {
            return htmlUpTo("?>", HtmlInline::new);
        }
        return DECLARATION.matcher(input).region(index, input.length()).lookingAt()
                ? htmlUpTo(">", HtmlInline::new)
                : super.parseHtmlInline();
    }

    private boolean htmlUpTo(String closing, Function<BasedSequence, Node> node) {
        int at = index >= missing.getOrDefault(closing, Integer.MAX_VALUE) ? -1 : input.indexOf(closing, index + 2);
        if (at < 0) {
            missing.putIfAbsent(closing, index);
            return false;
        }
        appendNode(node.apply(take(at + closing.length())));
        return true;
    }

    @Override
    protected boolean parseDelimiters(DelimiterProcessor processor, char mark) {
        boolean found = super.parseDelimiters(processor, mark);
        if (found && !lastDelimiter.canOpen() && !lastDelimiter.canClose()) {
            removeDelimiter(lastDelimiter);
        }
        return found;
    }

    @Override
    public void processDelimiters(@Nullable Delimiter bottom) {
        if (lastDelimiter != bottom) {
            new Emphases(this, delimiterProcessors).pair(bottom);
        }
    }

    @Override
    public @Nullable Bracket getLastBracket() {
        return brackets.last();
    }

    @Override
    protected boolean parseOpenBracket() {
        if (inFull && brackets.isCitation(index)) {
            BasedSequence citation = take(input.indexOf(']', index) + 1);
            appendNode(new Footnote(
                    citation.subSequence(0, 2), citation.midSequence(2, -1).trim(), citation.endSequence(1)));
        } else {
            brackets.open(false);
        }
        return true;
    }

    @Override
    protected boolean parseBang() {
        boolean image = peek(1) == '[' && !brackets.isCitation(index + 1);
        if (image) {
            brackets.open(true);
        }
        return image;
    }

    @Override
    protected boolean parseCloseBracket() {
        return brackets.close();
    }

    @Override
    public @Nullable BasedSequence parseLinkDestination() {
        int end = LinkSyntax.destination(input, index);
        return end == LinkSyntax.NONE ? null : take(end);
    }

    private BasedSequence take(int end) {
        BasedSequence taken = input.subSequence(index, end);
        index = end;
        return taken;
    }
}
