package org.pecia.editing.markdown;

import com.vladsch.flexmark.html.HtmlRenderer;
import com.vladsch.flexmark.parser.InlineParser;
import com.vladsch.flexmark.parser.InlineParserExtension;
import com.vladsch.flexmark.parser.InlineParserExtensionFactory;
import com.vladsch.flexmark.parser.LightInlineParser;
import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.parser.block.BlockParserFactory;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.CustomBlockParserFactory;
import com.vladsch.flexmark.parser.block.DocumentPostProcessor;
import com.vladsch.flexmark.parser.block.DocumentPostProcessorFactory;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.data.MutableDataHolder;
import com.vladsch.flexmark.util.dependency.Dependent;
import com.vladsch.flexmark.util.misc.Extension;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What people write beyond GitHub's Markdown. */
final class Dialects {
    private static final Extension LINES = new Lines();

    /** Those that decide where a block ends, and so where a section starts. */
    static final List<Extension> BLOCKS = List.of(LINES);

    /** All of them. */
    static final List<Extension> ALL = List.of(LINES, new Content());

    private Dialects() {}

    private static final class Lines implements Parser.ParserExtension {
        @Override
        public void parserOptions(MutableDataHolder options) {}

        @Override
        public void extend(Parser.Builder parser) {
            parser.customBlockParserFactory(new Starts());
        }
    }

    private static final class Content implements Parser.ParserExtension, HtmlRenderer.HtmlRendererExtension {
        @Override
        public void parserOptions(MutableDataHolder options) {}

        @Override
        public void rendererOptions(MutableDataHolder options) {}

        @Override
        public void extend(Parser.Builder parser) {
            parser.customInlineParserExtensionFactory(new Spans());
            parser.postProcessorFactory(new DocumentPostProcessorFactory() {
                @Override
                public DocumentPostProcessor apply(Document document) {
                    return new Grouping();
                }
            });
        }

        @Override
        public void extend(HtmlRenderer.Builder renderer, String type) {
            renderer.nodeRendererFactory(options -> DialectHtml::handlers);
        }
    }

    /** flexmark asks each of its factories which others it must follow. These follow none. */
    abstract static class Independent implements Dependent {
        @Override
        public @Nullable Set<Class<?>> getAfterDependents() {
            return null;
        }

        @Override
        public @Nullable Set<Class<?>> getBeforeDependents() {
            return null;
        }

        @Override
        public boolean affectsGlobalScope() {
            return false;
        }
    }

    private static final class Starts extends Independent implements CustomBlockParserFactory {
        @Override
        public BlockParserFactory apply(DataHolder options) {
            MathLines math = new MathLines();
            return (state, matched) -> {
                if (state.getIndent() >= state.getParsing().CODE_BLOCK_INDENT
                        || matched.getBlockParser().isRawText()) {
                    return BlockStart.none();
                }
                BasedSequence line = state.getLine().subSequence(state.getNextNonSpaceIndex());
                Optional<BlockStart> start = switch (line.firstChar()) {
                    case '$', '-' -> math.start(state, matched, line.trimEnd());
                    case '=' -> math.start(state, matched, line.trimEnd()).or(() -> CalloutLines.indented(state, line));
                    case '!', '?' -> CalloutLines.indented(state, line);
                    case '[' -> CalloutLines.alert(state, matched, line);
                    case '/' -> CalloutLines.fence(state, line);
                    case ':' -> CalloutLines.fence(state, line).or(() -> Description.start(state, matched, line));
                    default -> Optional.empty();
                };
                return start.orElseGet(BlockStart::none);
            };
        }
    }

    private static final class Spans extends Independent implements InlineParserExtensionFactory {
        @Override
        public CharSequence getCharacters() {
            return "$[!{<";
        }

        @Override
        public InlineParserExtension apply(LightInlineParser unused) {
            return new InlineParserExtension() {
                @Override
                public boolean parse(LightInlineParser parser) {
                    Optional<? extends Span> span = switch (parser.peek()) {
                        case '$' -> MathSpan.at(parser.getInput(), parser.getIndex());
                        case '{', '<' -> Placeholder.at(parser);
                        default -> Placeholder.at(parser).map(Span.class::cast).or(() -> WikiLink.at(parser));
                    };
                    span.ifPresent(found -> found.addTo(parser));
                    return span.isPresent();
                }

                @Override
                public void finalizeBlock(InlineParser parser) {}

                @Override
                public void finalizeDocument(InlineParser parser) {}
            };
        }
    }
}
