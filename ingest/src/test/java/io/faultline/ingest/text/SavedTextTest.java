package io.faultline.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedTextTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkDecidesEvenAgainstANamedEncoding(String charset) {
    byte[] bytes = "\uFEFFname: Møre\r\n".getBytes(Charset.forName(charset));
    SavedText saved = SavedText.decode(bytes, Charset.forName("GBK"));
    assertThat(saved.text()).isEqualTo("name: Møre\n");
    assertThat(saved.guessed()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void utf16IsKnownWithoutItsMark(String charset) {
    assertThat(SavedText.decode("a,b,c".getBytes(Charset.forName(charset)), null).text())
        .isEqualTo("a,b,c");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Subestação São João;PROTEÇÃO",
    "GBK, 风电场集电线路 A相电流",
    "windows-1251, Подстанция Ветровая;ток фазы",
    "windows-1251, ФАЗА СЕКЦИЯ ТОК",
    "IBM866, Подстанция Ветровая;ТОК ФАЗЫ"
  })
  void legacyEncodingsAreToldApart(String charset, String text) {
    SavedText saved = SavedText.decode(text.getBytes(Charset.forName(charset)), null);
    assertThat(saved.text()).isEqualTo(text);
    assertThat(saved.guessed()).isTrue();
  }

  @Test
  void aNamedEncodingSettlesWhatCannotBeGuessed() {
    Charset polish = Charset.forName("windows-1250");
    assertThat(SavedText.decode("Łeba".getBytes(polish), polish).text()).isEqualTo("Łeba");
  }

  @Test
  void aStrayByteDoesNotSpoilUtf8AndAccentsAreComposed() {
    byte[] bytes = "#Ma\u030ale\u0301 Søgård".getBytes(UTF_8);
    bytes[0] = (byte) 0xE9;
    assertThat(SavedText.decode(bytes, null).text()).endsWith("M\u00e5l\u00e9 Søgård");
  }

  @Test
  void lineEndsAndEndOfFilePaddingAreTidied() {
    assertThat(SavedText.decode("a\r\nb\rc\r\r\nd\u001a\u001a\0".getBytes(UTF_8), null).text())
        .isEqualTo("a\nb\nc\nd");
  }

  @Test
  void onlyANearNameIsSuggested() {
    List<String> known = List.of("length_km", "conductor", "from");
    assertThat(Spelling.nearest("lenght_km", known)).contains("length_km");
    assertThat(Spelling.nearest("length", known)).contains("length_km");
    assertThat(Spelling.nearest("form", known)).contains("from");
    assertThat(Spelling.nearest("colour", known)).isEmpty();
  }
}
