package org.pecia.editing.text;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodePagesTest {
    private static final String ENGLISH = "This line of the manual is in plain English, as are many others.\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            windows-1250 | Příliš dlouhá věta se čte těžko.
            windows-1250 | Ďalšia časť opisuje, koľko to stojí.
            windows-1250 | Właściciel może usunąć każdą część.
            windows-1250 | Az első fejezet egyszerű és rövid.
            windows-1250 | Sljedeći odlomak također sadrži čitav popis.
            windows-1250 | Naročilo je že poslano.
            windows-1250 | Această secţiune este în lucru şi se schimbă.
            ISO-8859-2   | Właściciel może usunąć każdą część.
            ISO-8859-2   | Příliš dlouhá věta se čte těžko.
            windows-1252 | Die Größe ist für Bäume übermäßig.
            windows-1252 | L’élève a déjà reçu « son » cahier à Noël.
            windows-1252 | ¿Qué año terminó la edición?
            windows-1252 | As instruções não estão disponíveis.
            windows-1252 | Søg på næste side.
            windows-1252 | Però la città è più vicina.
            windows-1252 | Il file è vuoto, e non è valido.
            windows-1252 | Kies één map en één bestand.
            windows-1252 | It costs £5 a m³ – that’s “cheap”.
            windows-1254 | İlk bölümde değişiklik yapılmadı.
            windows-1257 | Šį skyrių galėsite išsaugoti vėliau, ačiū.
            windows-1257 | Šī nodaļa ir jāsaglabā vēlāk.
            windows-1251 | Это простой русский текст для проверки кодировки файла.
            KOI8-R       | Это простой русский текст для проверки кодировки файла.
            windows-1253 | Άλλο ένα απλό κείμενο για τον έλεγχο της κωδικοποίησης του αρχείου.
            ISO-8859-7   | Άλλο ένα απλό κείμενο για τον έλεγχο της κωδικοποίησης του αρχείου.
            windows-1255 | זהו טקסט פשוט בעברית שנועד לבדוק את הקידוד של הקובץ הזה.
            Shift_JIS    | これは日本語の文章です。Markdownファイルの文字コードを確かめます。
            GB18030      | 这是一个简单的中文文本，我们可以用它来检查文件的编码是不是对的。
            EUC-KR       | 이 문장은 파일의 인코딩을 확인하기 위한 간단한 한국어 문장입니다.
            """)
    void theHintNamesTheCodePageOfOneSentenceAloneOrAfterMuchEnglish(String encoding, String sentence) {
        for (String before : new String[] {"", ENGLISH.repeat(2000)}) {
            byte[] bytes = (before + sentence + "\n").getBytes(Charset.forName(encoding));
            assertThatThrownBy(() -> TextFile.read(new ByteArrayInputStream(bytes), "old.md", null))
                    .hasMessageEndingWith("It may be " + encoding + ".");
        }
    }
}
