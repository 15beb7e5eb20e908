package org.pecia.editing.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.swing.text.Segment;
import org.fife.ui.rsyntaxtextarea.Token;
import org.fife.ui.rsyntaxtextarea.TokenMaker;
import org.fife.ui.rsyntaxtextarea.TokenMakerFactory;
import org.fife.ui.rsyntaxtextarea.TokenTypes;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.markdown.SourceLine;
import org.pecia.editing.text.Lines;

/** Marks the words of a code block with RSyntaxTextArea's lexers, so that screen and exports colour them alike. */
public final class CodeColours {
    private static final int LONGEST = 100_000;
    private static final Map<String, String> ALIASES = aliases("""
            unix=sh,bash,zsh,shell,console javascript=js,jsx,mjs typescript=ts,tsx python=py ruby=rb rust=rs golang=go
            cpp=c++,cc,hpp cs=csharp,c# yaml=yml kotlin=kt ini=toml markdown=md latex=tex json=jsonc,json5 c=h
            sql=pgsql,postgresql,psql makefile=make dockerfile=docker xml=svg less=scss bat=cmd""");

    private CodeColours() {}

    static void apply(Element code, String language) {
        String text = code.wholeText();
        code.empty();
        int copied = 0;
        for (Highlight word : words(text, language)) {
            code.appendText(text.substring(copied, word.start()))
                    .appendElement("span")
                    .addClass(word.kind().name().toLowerCase(Locale.ROOT))
                    .text(text.substring(word.start(), word.end()));
            copied = word.end();
        }
        code.appendText(text.substring(copied));
    }

    /** The words of the code blocks among some lines. */
    public static List<Highlight> words(String text, List<SourceLine> lines) {
        List<Highlight> words = new ArrayList<>();
        for (int first = 0, last = 0; first < lines.size(); first = ++last) {
            Shape shape = lines.get(first).shape();
            while (last + 1 < lines.size() && lines.get(last + 1).shape().equals(shape)) {
                last++;
            }
            int start = lines.get(first).start();
            if (shape.type() == Shape.Type.CODE) {
                words(text.substring(start, lines.get(last).end()), shape.marker())
                        .forEach(word ->
                                words.add(new Highlight(start + word.start(), start + word.end(), word.kind())));
            }
        }
        return words;
    }

    private static List<Highlight> words(String text, String language) {
        String style = "text/" + ALIASES.getOrDefault(language, language);
        try {
            return language.isEmpty()
                            || text.length() > LONGEST
                            || !TokenMakerFactory.getDefaultInstance().keySet().contains(style)
                    ? List.of()
                    : words(text, TokenMakerFactory.getDefaultInstance().getTokenMaker(style));
        } catch (RuntimeException | Error e) {
            // The lexers throw Error at a character that they do not know. Such code stays plain.
            System.getLogger(CodeColours.class.getName()).log(System.Logger.Level.DEBUG, "Not coloured", e);
            return List.of();
        }
    }

    private static List<Highlight> words(String text, TokenMaker lexer) {
        List<Highlight> words = new ArrayList<>();
        int state = TokenTypes.NULL;
        int start = 0;
        int covered = 0;
        for (String line : Lines.split(text)) {
            char[] characters = line.replace("\n", "").toCharArray();
            for (Token token = lexer.getTokenList(new Segment(characters, 0, characters.length), state, start);
                    token != null;
                    token = token.getNextToken()) {
                state = token.getType();
                Highlight.Kind kind = kindOf(state);
                if (kind != null
                        && token.isPaintable()
                        && token.getOffset() >= covered
                        && token.length() > 0
                        && token.getEndOffset() <= start + characters.length) {
                    covered = token.getEndOffset();
                    words.add(new Highlight(token.getOffset(), covered, kind));
                }
            }
            start += line.length();
        }
        return words;
    }

    private static Highlight.@Nullable Kind kindOf(int type) {
        return switch (type) {
            case TokenTypes.RESERVED_WORD,
                    TokenTypes.RESERVED_WORD_2,
                    TokenTypes.PREPROCESSOR,
                    TokenTypes.MARKUP_TAG_NAME -> Highlight.Kind.KEYWORD;
            case TokenTypes.COMMENT_EOL,
                    TokenTypes.COMMENT_MULTILINE,
                    TokenTypes.COMMENT_DOCUMENTATION,
                    TokenTypes.COMMENT_KEYWORD,
                    TokenTypes.COMMENT_MARKUP,
                    TokenTypes.MARKUP_COMMENT -> Highlight.Kind.COMMENT;
            case TokenTypes.LITERAL_STRING_DOUBLE_QUOTE,
                    TokenTypes.LITERAL_CHAR,
                    TokenTypes.LITERAL_BACKQUOTE,
                    TokenTypes.REGEX,
                    TokenTypes.MARKUP_TAG_ATTRIBUTE_VALUE -> Highlight.Kind.STRING;
            case TokenTypes.LITERAL_BOOLEAN,
                    TokenTypes.LITERAL_NUMBER_DECIMAL_INT,
                    TokenTypes.LITERAL_NUMBER_FLOAT,
                    TokenTypes.LITERAL_NUMBER_HEXADECIMAL,
                    TokenTypes.VARIABLE,
                    TokenTypes.MARKUP_TAG_ATTRIBUTE -> Highlight.Kind.VALUE;
            case TokenTypes.FUNCTION, TokenTypes.DATA_TYPE, TokenTypes.ANNOTATION -> Highlight.Kind.NAME;
            default -> null;
        };
    }

    private static Map<String, String> aliases(String table) {
        Map<String, String> aliases = new HashMap<>();
        for (String entry : table.split("\\s", -1)) {
            String[] names = entry.split("[=,]", -1);
            Arrays.stream(names).forEach(name -> aliases.put(name, names[0]));
        }
        return aliases;
    }
}
