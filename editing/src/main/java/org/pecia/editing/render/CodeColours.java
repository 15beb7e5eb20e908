package org.pecia.editing.render;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.swing.text.Segment;
import org.fife.ui.rsyntaxtextarea.Token;
import org.fife.ui.rsyntaxtextarea.TokenMaker;
import org.fife.ui.rsyntaxtextarea.TokenMakerFactory;
import org.fife.ui.rsyntaxtextarea.TokenTypes;
import org.jsoup.nodes.Element;
import org.pecia.editing.text.Lines;

/** Marks the words of a code block with RSyntaxTextArea's lexers, so that screen and exports colour them alike. */
final class CodeColours {
    private static final int LONGEST = 100_000;
    private static final Map<String, String> ALIASES = aliases("""
            unix=sh,bash,zsh,shell,console javascript=js,jsx,mjs typescript=ts,tsx python=py ruby=rb rust=rs golang=go
            cpp=c++,cc,hpp cs=csharp,c# yaml=yml kotlin=kt ini=toml markdown=md latex=tex json=jsonc,json5 c=h
            sql=pgsql,postgresql,psql makefile=make dockerfile=docker xml=svg less=scss bat=cmd""");

    private CodeColours() {}

    static void apply(Element code, String language) {
        String text = code.wholeText();
        String style = "text/" + ALIASES.getOrDefault(language, language);
        TokenMakerFactory lexers = TokenMakerFactory.getDefaultInstance();
        if (text.length() > LONGEST || !lexers.keySet().contains(style)) {
            return;
        }
        try {
            Element coloured = colour(text, lexers.getTokenMaker(style));
            if (coloured.wholeText().equals(text)) {
                code.empty().appendChildren(List.copyOf(coloured.childNodes()));
            }
        } catch (RuntimeException | Error e) {
            // The lexers throw Error at a character that they do not know. Such code stays plain.
            System.getLogger(CodeColours.class.getName()).log(System.Logger.Level.DEBUG, "Not coloured", e);
        }
    }

    private static Element colour(String text, TokenMaker lexer) {
        Element code = new Element("code");
        StringBuilder plain = new StringBuilder();
        int state = TokenTypes.NULL;
        for (String line : Lines.split(text)) {
            char[] characters = line.replace("\n", "").toCharArray();
            for (Token token = lexer.getTokenList(new Segment(characters, 0, characters.length), state, 0);
                    token != null;
                    token = token.getNextToken()) {
                state = token.getType();
                String kind = kindOf(state);
                if (token.isPaintable() && kind.isEmpty()) {
                    plain.append(token.getLexeme());
                } else if (token.isPaintable()) {
                    code.appendText(plain.toString())
                            .appendElement("span")
                            .addClass(kind)
                            .text(token.getLexeme());
                    plain.setLength(0);
                }
            }
            plain.append(line.endsWith("\n") ? "\n" : "");
        }
        return code.appendText(plain.toString());
    }

    private static String kindOf(int type) {
        return switch (type) {
            case TokenTypes.RESERVED_WORD,
                    TokenTypes.RESERVED_WORD_2,
                    TokenTypes.PREPROCESSOR,
                    TokenTypes.MARKUP_TAG_NAME -> "keyword";
            case TokenTypes.COMMENT_EOL,
                    TokenTypes.COMMENT_MULTILINE,
                    TokenTypes.COMMENT_DOCUMENTATION,
                    TokenTypes.COMMENT_KEYWORD,
                    TokenTypes.COMMENT_MARKUP,
                    TokenTypes.MARKUP_COMMENT -> "comment";
            case TokenTypes.LITERAL_STRING_DOUBLE_QUOTE,
                    TokenTypes.LITERAL_CHAR,
                    TokenTypes.LITERAL_BACKQUOTE,
                    TokenTypes.REGEX,
                    TokenTypes.MARKUP_TAG_ATTRIBUTE_VALUE -> "string";
            case TokenTypes.LITERAL_BOOLEAN,
                    TokenTypes.LITERAL_NUMBER_DECIMAL_INT,
                    TokenTypes.LITERAL_NUMBER_FLOAT,
                    TokenTypes.LITERAL_NUMBER_HEXADECIMAL,
                    TokenTypes.VARIABLE,
                    TokenTypes.MARKUP_TAG_ATTRIBUTE -> "value";
            case TokenTypes.FUNCTION, TokenTypes.DATA_TYPE, TokenTypes.ANNOTATION -> "name";
            default -> "";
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
