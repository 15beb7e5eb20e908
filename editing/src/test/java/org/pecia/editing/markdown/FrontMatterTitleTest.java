package org.pecia.editing.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrontMatterTitleTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "---\ntitle: Tools: a list\n---\n",
                "---\r\ndraft: false\r\nTitle: 'Tools: a list' # short\r\n---\r\n",
                "---\nmenu:\n  title: Other\nkind: title\ntags: [title, x]\ntitle: \"Tools\\u003a a list\"\n...\n",
                "---\ntitle: >-\n  Tools:\n  a list\nbroken: [\n---\n",
                "---\nbroken: a: b\ntitle: \"Tools: a list\"\n---\n",
                "---\n{\"title\": \"Tools: a list\"}\n---\n",
                "+++\n# title = 'Old'\ntitle = 'Tools: a list'\n+++\n",
                "+++\nabout = '''\ntitle = \"Other\"\n'''\n\"title\" = \"Tools\\u003A a list\" # short\n+++\n",
                "+++\r\ntitle = \"\"\"\r\nTools: \\\r\n  a list\"\"\"\r\n+++\r\n"
            })
    void aTitleIsReadHoweverItIsWritten(String front) {
        assertThat(FrontMatter.title(front + "Text.\n")).hasValue("Tools: a list");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "title: Prose\n",
                "---\ntitle:\n---\n",
                "---\ntitle: null\n---\n",
                "---\ntitle: [a, b]\n---\n",
                "---\nsubtitle: Other\nmenu:\n  title: Other\n---\n",
                "---\ntitle: Never closed\n",
                "+++\n[menu]\ntitle = 'Other'\n+++\n"
            })
    void otherFieldsAreNoTitle(String text) {
        assertThat(FrontMatter.title(text)).isEmpty();
    }
}
