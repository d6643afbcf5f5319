package dev.luxsteer.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.luxsteer.input.CsvTable.Column;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTableTest {
  private static final Column ID = Column.required("id", "tag");
  private static final Column X = Column.required("x_m", "x");

  private static List<String> read(String text) {
    List<String> rows = new ArrayList<>();
    CsvTable.read(
        new LineReader("t.csv", new StringReader(text)),
        List.of(ID, X),
        "",
        row -> rows.add(row.text(ID) + "=" + row.number(X, Bounds.of(-10, 10))));
    return rows;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,x\na,1.5\nb,-2\n",
        "Tag;X (m)\r\na;1,5\r\n;\r\nb;\u22122",
        "sep=;\rx_m;note;ID\r1.5;\"two;\nlines\";a\r-2;;b\r",
        "Survey, 3 May\n\n\"id\", \"x\"\n \"a\" , 1.5\nb,-2,,\n",
        "# rate: 25\n# id\tx\na\t1.5\n# pause\nb\t-2\n",
        "  id    x\n  a   1.5\n  b    -2\n",
        "id|x\na|1.5\n\uFEFFid|x\nb|-2\n"
      })
  void theSameTableInManyForms(String text) {
    assertThat(read(text)).containsExactly("a=1.5", "b=-2.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a,1                 | t.csv:1: expected a header row with the columns id, x_m
          title~id,y~a,1      | t.csv:2: expected a header row with the columns id, x_m; this one lacks x_m
          id,x,X~a,1,2        | t.csv:1: more than one column is called x_m
          id,x~a,1,5          | t.csv:2: the row has more cells than the header; write decimals with a point
          id,x~a,"1,500"      | t.csv:2: x_m is '1,500', not a number
          id,x~a,1~~b,        | t.csv:4: x_m has no value
          id,x~a              | t.csv:2: the row ends before the column x_m
          x,id~#DIV/0!,a      | t.csv:2: x_m is '#DIV/0!', not a number
          id,x~a,11           | t.csv:2: x_m is 11; use -10 to 10
          id,x~"a,1~b,2       | t.csv:2: a quotation mark in this row has no partner
          id,x~Zo\uFFFD,1     | t.csv:2: id holds bytes that are not UTF-8
          """)
  void aFaultNamesItsLineAndCause(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  @Property(seed = "1", tries = 300)
  void linesEndWhereTheJdkSaysTheyDo(
      @ForAll @Chars({'a', '\r', '\n'}) @StringLength(max = 12) String tail) {
    // The padding puts the line ends across the edge of the reader's buffer.
    String text = "x".repeat(8186) + tail;
    var lines = new LineReader("t", new StringReader(text));
    List<String> found = new ArrayList<>();
    for (String line; (line = lines.next()) != null; ) {
      found.add(line);
    }
    assertThat(found).isEqualTo(text.lines().toList());
  }

  @Test
  void anEndlessLineIsCut() {
    var lines = new LineReader("t", new StringReader("x".repeat(3 << 20) + "\nnext"));
    assertThat(lines.next()).hasSize(LineReader.MAX_CHARACTERS);
    assertThat(lines.wasCut()).isTrue();
    assertThat(lines.next()).isEqualTo("next");
  }
}
