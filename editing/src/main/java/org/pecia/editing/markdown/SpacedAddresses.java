package org.pecia.editing.markdown;

import com.vladsch.flexmark.parser.InlineParserExtensionFactory;
import com.vladsch.flexmark.parser.delimiter.DelimiterProcessor;
import com.vladsch.flexmark.parser.internal.LinkRefProcessorData;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The inline parser, taught addresses with spaces: any in angle brackets, and the name of a file without them, as Typora writes it. */
class SpacedAddresses extends GfmInlines {
    private static final Pattern BRACKETED = Pattern.compile("<(?:[^<>\\n\\\\]|\\\\.)*+>");
    private static final Pattern FILE = Pattern.compile(
            "(?i)(?=[^\\s()]*+ (?![\"'(]))[^\\n()<>\\[\\]{}\"`]{1,255}?\\.(?:png|jpe?g|gif|svg|webp|mdx?|pdf)"
                    + "(?:#[^\\s()]*+)?(?=\\)| ++\")");

    SpacedAddresses(
            DataHolder options,
            BitSet special,
            BitSet delimiters,
            Map<Character, DelimiterProcessor> processors,
            LinkRefProcessorData links,
            List<InlineParserExtensionFactory> extensions,
            boolean inFull) {
        super(options, special, delimiters, processors, links, extensions, inFull);
    }

    @Override
    public @Nullable BasedSequence parseLinkDestination() {
        boolean bracketed = peek() == '<';
        Matcher found = (bracketed ? BRACKETED : FILE).matcher(input).region(index, input.length());
        if ((!bracketed && input.safeCharAt(index - 1) != '(') || !found.lookingAt()) {
            return super.parseLinkDestination();
        }
        index = found.end();
        return input.subSequence(found.start(), index);
    }
}
