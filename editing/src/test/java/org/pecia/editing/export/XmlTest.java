package org.pecia.editing.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class XmlTest {
    @Test
    void markupInTextAndAttributesStaysText() throws Exception {
        String words = "</w:t><x a=\"1\" b='2'>&amp; ]]> é 中 😀";

        Element read = readBack(new Xml("t").attr("a", words).text(words));

        assertThat(read.getAttribute("a")).isEqualTo(words);
        assertThat(read.getTextContent()).isEqualTo(words);
    }

    @Test
    void charactersThatXmlCannotHoldAreLeftOut() throws Exception {
        String words = "a\u0001b\u001Bc\uFFFEd\uFFFF";

        Element read = readBack(new Xml("t").attr("a", words).text(words + "\t\n"));

        assertThat(read.getAttribute("a")).isEqualTo("abcd");
        assertThat(read.getTextContent()).isEqualTo("abcd\t\n");
    }

    @Test
    void aCopySharesNothingWithItsOriginal() {
        Xml original = new Xml("p").attr("id", "1");
        original.add("t").text("one");

        original.copy().attr("id", "2").child(0).text("two");

        assertThat(original).hasToString("<p id=\"1\"><t>one</t></p>");
    }

    @Test
    void aCopyKeepsTheWordsThatItsOriginalHadThen() {
        Xml original = new Xml("t").text("one");
        original.append(" two");

        Xml copy = original.copy();
        original.append(" three");

        assertThat(copy.text()).isEqualTo("one two");
        assertThat(original).hasToString("<t>one two three</t>");
    }

    private static Element readBack(Xml xml) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(xml.bytes()))
                .getDocumentElement();
    }
}
