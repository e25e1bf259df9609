package suasion.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.TestSpark;

/** Networks as surveys record them: each respondent with the people whom they name. */
class NominationsTest extends ReadingFiles {

  private static final List<String> NAMED = List.of("1>2:1", "1>3:1", "3>1:1");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,friend1,friend2\n1,2,3\n2,,\n3,1,\n",
        "Respondent;Age;Friend 1;Friend 2;Friend 3\n1;x;2;NA;3\n2;y;;;\n3;z;1\n",
        "ego alter1 alter2 alter3\n1 2 3\n2\n3 1\n",
        "Class 4b\nstudent,nom_1,nom_2\nWho are you?,Who is your best friend?,And then?\n1,2.0,3.0\n2,,\n3,1.0,\n",
        "user_id,city,friend_ids\n1,a,\"2,3\"\n2,b,\n3,c,1\n",
        "source,target\n1,2;3\n2,\n3,1\n",
        "name,bff1,bff2\n1,2,3\n2,,\n3,1,\n",
        "source,target1,target2\n1,2,3\n2,,\n3,1,\n",
        "id,city,friends\n1,a,\"c(2, 3)\"\n2,b,integer(0)\n3,c,1\n",
        "source,target,kind\n1,2 3,a\n2,,a\n3,1,a\n",
        "name,city,contacts\n1,a,\"['2', '3']\"\n2,b,[]\n3,c,['1']\n",
        "{\"id\": 1, \"friends\": [2, 3]}\n{\"id\": 2, \"friends\": []}\n{\"id\": 3, \"friends\": [1]}\n"
      })
  void readsFriendsInColumnsOrInOneCell(String table) throws IOException {
    Loaded read = edges(table);
    assertThat(read.edges()).isEqualTo(NAMED);
    assertThat(read.declared()).contains("2");
    assertThat(read.facts().edges().rows()).isEqualTo(3);
    assertThat(read.warnings()).containsAnyOf("--target-column", "--list-separator");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dataset", "parquet"})
  void readsAColumnOfLists(String format) {
    Dataset<Row> rows =
        TestSpark.session()
            .sql(
                "values (1, array(2, null, 3)), (2, array()), (4, null), (3, array(1)) t(id, friends)")
            .coalesce(1);
    Source source = Source.of(rows, "named");
    if (format.equals("parquet")) {
      rows.write().parquet(folder + "/named");
      source = Source.at(folder + "/named");
    }
    assertThat(Loaded.of(source, Optional.empty()).edges()).isEqualTo(NAMED);
  }

  @Test
  void followsTheOptions() throws IOException {
    String table = "who,pick_a,pick_b\n1,2,3\n3,1,0\n";
    assertRefused(() -> edges(table), "--target-column (several as");
    assertRefused(() -> edges("name,pal1,pal2\n1,2,3\n2,,\n3,1,\n"), "--target-column");
    for (String columns : List.of("pick*", "pick_a,3")) {
      assertThat(
              edges(table, "source-column=who", "target-column=" + columns, "missing-values=0")
                  .edges())
          .isEqualTo(NAMED);
    }
    assertThat(edges("from,to\n1,2/3\n3,1\n", "list-separator=/").edges()).isEqualTo(NAMED);
    assertThat(edges("from,to\n1,2;3\n3,1\n2,1\n", "list-separator=none").edges())
        .contains("1>2;3:1");
  }

  @Test
  void splitsTheVectorsOfR() throws IOException {
    assertThat(edges("id,friends\n1,\"c(\"\"2\"\", \"\"3\"\")\"\n2,character(0)\n3,1\n").edges())
        .isEqualTo(NAMED);
  }

  @Test
  void splitsAListOfNamesThatHoldSpaces() throws IOException {
    assertThat(edges("from,to\nAl Ng,Bo Li;Cy Wu\nBo Li,Al Ng\nCy Wu,Al Ng\n").edges())
        .contains("Al Ng>Bo Li:1", "Al Ng>Cy Wu:1", "Bo Li>Al Ng:1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "99"})
  void namesTheFlagForAFriendWhoIsNobody(String code) {
    assertRefused(
        () ->
            both(
                "id,friend1,friend2\n1,2," + code + "\n2,1,\n", "id,opinion,alpha\n1,0,1\n2,1,1\n"),
        "names " + code,
        "--missing-values");
  }

  @Test
  void keepsANameWithASeparatorWhole() throws IOException {
    String agents = "id,opinion,alpha\nAnn,0,1\nLee,0,1\n\"Lee, Ann\",0,1\n";
    assertThat(both("from,to\nAnn,\"Lee, Ann\"\nLee,Ann\n", agents).edges())
        .contains("Ann>Lee, Ann:1");
    assertThat(edges("from,to\nAnn,Bo Lee\nBo,Ann\n").edges()).contains("Ann>Bo Lee:1");
  }

  @Test
  void namesTheCodesOfAMatrixAndDropsThemOnRequest() throws IOException {
    String matrix = "10 1 0 0 0\n9 9 9 9 9\n0 0 10 0 0\n0 0 0 10 0\n0 0 0 1 10\n";
    assertThat(edges(matrix).warnings()).contains("sometimes 10", "--missing-values");
    assertThat(edges(matrix, "weight-column=none").warnings()).contains("--missing-values");
    assertThat(edges(matrix.replace("10", "6"), "edges-format=adjacency-matrix").warnings())
        .contains("sometimes 6 or 9");
    Loaded read = edges(matrix, "missing-values=9,10");
    assertThat(read.edges()).containsExactly("0>1:1", "4>3:1");
    assertThat(read.warnings()).doesNotContain("--missing-values");
    assertThat(edges("from,to,weight\n9,10,9\n10,9,2\n", "missing-values=9").edges())
        .containsExactly("10>9:2");
  }

  @Test
  void readsTheEdgesOfNodeXl() throws IOException {
    assertThat(edges(",,Visual Properties,\nVertex 1,Vertex 2,Color,Label\nann,bo,,\n").edges())
        .containsExactly("ann>bo:1");
  }
}
