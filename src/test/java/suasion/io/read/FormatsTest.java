package suasion.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.io.text.Lines;
import suasion.options.Option;

class FormatsTest extends ReadingFiles {
  private static final String AGENTS = "id,opinion,resistance\n";

  @ParameterizedTest
  @EnumSource(Specimen.class)
  void recognisesEachFormatByItsContent(Specimen specimen) throws IOException {
    Loaded read = edges(specimen.text);
    assertThat(read.facts().edges().format()).isEqualTo(Option.spell(specimen));
    assertThat(read.edges())
        .containsAll(List.of("2>1:0.00001", "3>2:1.125"))
        .hasSize(specimen == Specimen.METIS ? 4 : 2);
    assertThat(read.facts().weighted()).isTrue();
    assertThat(read.warnings()).isEmpty();
    Loaded unweighted =
        edges(specimen.text, "weight-column=none", "edges-format=" + Option.spell(specimen));
    assertThat(unweighted.edges()).contains("2>1:1", "3>2:1");
    assertThat(unweighted.facts().weighted()).isFalse();
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "MATRIX_MARKET",
        "METIS",
        "PAJEK",
        "GML",
        "GRAPHML",
        "GEXF",
        "NODE_LINK",
        "ADJACENCY_MATRIX",
        "ADJACENCY_LIST"
      })
  void keepsAVertexWithoutEdgesInAFileFromWindows(Specimen specimen) throws IOException {
    Path file =
        write(
            "e",
            ("\ufeff\n" + specimen.text).replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16LE));
    assertThat(Loaded.of(file).declared()).containsExactly("1", "2", "3", "4");
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "JSONL",
        "MATRIX_MARKET",
        "METIS",
        "GML",
        "GRAPHML",
        "GEXF",
        "NODE_LINK",
        "ADJACENCY_MATRIX",
        "ADJACENCY_LIST"
      })
  void noticesThatAFileIsCutShort(Specimen specimen) {
    assertRefused(() -> edges(specimen.text.substring(0, specimen.text.length() - 12)), "edges");
  }

  @Test
  void readsASymmetricMatrixInBothDirectionsIfDirected() throws IOException {
    String symmetric = "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n";
    assertThat(edges(symmetric, "directed").edges()).containsExactly("2>1:1", "1>2:1", "2>2:1");
    assertThat(edges(symmetric.replace("symmetric", "general")).warnings())
        .contains("says that it is directed");
    assertThat(edges("```\n" + symmetric.replace(" m", "\u00a0m") + "```").edges())
        .containsExactly("2>1:1", "2>2:1");
    assertRefused(() -> edges(symmetric.replace("2 2 2", "2 3 2")), "line 2", "square");
    assertRefused(() -> edges(symmetric.replace("2 1", "3 1")), "line 3", "from 1 to 2");
    assertRefused(() -> edges(symmetric.replace("coordinate", "array")), "coordinate matrix");
    assertRefused(
        () -> edges(symmetric.replace("2 2 2", "2000000000 2000000000 2")),
        "claims 2,000,000,000 vertices");
  }

  @Test
  void tellsMetisFromAListOfEdges() throws IOException {
    String triangle = "3 3\n2 3\n1 3\n1 2\n";
    assertRefused(() -> edges(triangle), "--edges-format metis", "--edges-format edgelist");
    String ring =
        IntStream.range(0, 20_000)
            .mapToObj(i -> ((i + 1) % 20_000 + 1) + " " + ((i + 19_999) % 20_000 + 1))
            .collect(Collectors.joining("\n", "20000 20000\n", ""));
    assertRefused(() -> edges(ring), "--edges-format metis");
    assertThat(edges(triangle, "edges-format=edgelist").edges()).hasSize(4);
    assertThat(Loaded.of(write("t.graph", triangle)).edges()).hasSize(6);
    assertThat(Loaded.of(write("l.graph", "1 2\n2 3\n")).edges()).hasSize(2);
    assertThat(edges("3 1 10 2\n5 6 3\n5 6\n5 6 1\n").edges()).containsExactly("1>3:1", "3>1:1");
    assertRefused(() -> Loaded.of(write("b.graph", "3 2\n2\n1 3\n1\n")), "listed from both ends");
  }

  @Test
  void readsEachWayThatPajekListsLinks() throws IOException {
    String network =
        "*Network n\n*vertices 3\n*Arcs :1 \"likes\"\n1 2 c Blue\n*Edgeslist\n3 1 2\n*Matrix\n0 0 4\n0 0 0\n0 0 0\n*Partition p\n*Vertices 3\n1\n1\n2\n";
    assertThat(edges(network, "directed").edges())
        .containsExactly("1>2:1", "3>1:1", "1>3:1", "3>2:1", "2>3:1", "1>3:4");
    assertThat(edges(network).warnings()).contains("says that it is directed");
    assertRefused(() -> edges("*Vertices 2\n*Edges\n1 3\n"), "line 3", "from 1 to 2");
  }

  @Test
  void namesNodesAsTheAgentsTableDoes() throws IOException {
    String gml =
        "graph [ node [ id 0 label \"Zo&#235; &amp; co\" ] node [ id 9007199254740993 label \"b\" ] edge [ source 0 target 9007199254740993 ] directed 1 ]";
    assertThat(edges(gml).edges()).containsExactly("Zoë & co>b:1");
    assertThat(edges(gml).warnings()).contains("says that it is directed");
    assertThat(edges(gml, "node-key=id").edges()).containsExactly("0>9007199254740993:1");
    assertThat(both(gml, AGENTS + "0,0,1\n9007199254740993,0,1\n").edges())
        .containsExactly("0>9007199254740993:1");
    assertRefused(() -> edges(gml, "node-key=name"), "--node-key", "'id', 'label'");
    Loaded swapped =
        both("*Vertices 2\n1 \"2\"\n2 \"1\"\n*Edges\n1 2\n", AGENTS + "1,0,1\n2,0,1\n");
    assertThat(swapped.edges()).containsExactly("2>1:1");
    assertThat(swapped.warnings()).contains("--node-key id");
  }

  @Test
  void losesNoGmlEdgeToAnOddSpaceOrAMisspeltKey() throws IOException {
    String gml = Specimen.GML.text;
    assertThat(edges(gml.replace("edge ", "edge\u00a0 ")).edges())
        .hasSize(2)
        .isEqualTo(edges(gml).edges());
    assertRefused(() -> edges(gml.replaceFirst("edge", "edges")), "line 9", "is no edge");
  }

  @Test
  void readsAgentsFromTheAttributesOfNodes() throws IOException {
    String gml =
        "graph [ node [ id 0 label \"a\" opinion 0.25 alpha 0.5 ] edge [ source 0 target 0 ] ]";
    Loaded read = both(gml, gml);
    assertThat(read.agents()).containsExactly("a:0.25 0.5 0.001 0.999 1 1");
    assertThat(read.edges()).containsExactly("a>a:1");
  }

  @Test
  void refusesNodesThatAreDoubledOrUndeclared() {
    assertRefused(
        () -> edges("graph [\nnode [ id 1 ]\nnode [ id 1 ] ]"), "line 3", "declared twice");
    assertRefused(
        () -> edges("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]"),
        "line 3",
        "ends at '2'");
  }

  @Test
  void followsTheEncodingThatXmlDeclares() throws IOException {
    String xml =
        "<?xml version='1.0' encoding='ISO-8859-1'?><graphml><graph><edge source='Zoë' target='b'/></graph></graphml>";
    assertThat(Loaded.of(write("e", xml.getBytes(StandardCharsets.ISO_8859_1))).edges())
        .containsExactly("Zoë>b:1");
  }

  /** From release 24 on, a JDK comes with low values of these. */
  @Test
  void xmlIsReadWhateverLimitsTheJdkSets() throws IOException {
    List<String> limits =
        List.of(
            "jdk.xml.totalEntitySizeLimit",
            "jdk.xml.maxGeneralEntitySizeLimit",
            "jdk.xml.elementAttributeLimit",
            "jdk.xml.maxElementDepth");
    limits.forEach(limit -> System.setProperty(limit, "1"));
    try {
      String edge = "<edge source='R&amp;D' target='&lt;b&gt;'/>";
      assertThat(edges("<graphml><graph>" + edge + "</graph></graphml>").edges())
          .containsExactly("R&D><b>:1");
    } finally {
      limits.forEach(System::clearProperty);
    }
  }

  @Test
  void resolvesNoXmlEntity() throws IOException {
    String graph =
        "<graphml><graph><edge source='a' target='b'><data key='weight'>1&w;</data></edge></graph></graphml>";
    String value = write("value", "7").toUri().toString();
    String dtd = write("dtd", "<!ENTITY w '7'>").toUri().toString();
    assertRefused(
        () -> edges("<!DOCTYPE graphml [<!ENTITY w SYSTEM '" + value + "'>]>" + graph), "entity");
    assertRefused(() -> edges("<!DOCTYPE graphml SYSTEM '" + dtd + "'>" + graph), "entity");
    String inId = graph.replace("&w;", "").replace("'a'", "'a&w;'");
    assertRefused(() -> edges("<!DOCTYPE graphml SYSTEM '" + dtd + "'>" + inId), "entity");
    assertThat(edges("<!DOCTYPE graphml SYSTEM 'absent.dtd'>" + graph.replace("&w;", "")).edges())
        .containsExactly("a>b:1");
  }

  @Test
  void readsGexfWithItsDefaultsTypesAndLabels() throws IOException {
    String gexf =
        "<gexf><graph defaultedgetype='directed'><attributes class='node'><attribute id='0' title='opinion'/><attribute id='1' title='alpha'><default>0.5</default></attribute></attributes>"
            + "<nodes><node id='n1' label='Ann'><attvalues><attvalue for='0' value='1'/></attvalues></node><node id='n2' label='Bob'><attvalues><attvalue for='0' value='0'/><attvalue for='1' value='1'/></attvalues></node></nodes>"
            + "<edges><edge source='n1' target='n2'/><edge source='n2' target='n1' type='mutual' weight='2'/></edges></graph></gexf>";
    assertThat(both(gexf, gexf).agents())
        .containsExactly("n1:1 0.5 0.001 0.999 1 1", "n2:0 1 0.001 1 1 1");
    assertThat(edges(gexf).warnings()).contains("says that it is directed");
    assertThat(both(gexf, AGENTS + "Ann,0,1\nBob,1,1\n", "directed").edges())
        .containsExactly("Ann>Bob:1", "Bob>Ann:2", "Ann>Bob:2");
    String changing = gexf.replace("for='1' value='1'", "for='0' value='1'");
    assertRefused(() -> both(changing, changing), "several values over time");
    assertRefused(
        () ->
            edges(
                "<!DOCTYPE gexf [<!ENTITY w SYSTEM '"
                    + write("value", "7").toUri()
                    + "'>]>"
                    + gexf),
        "entity");
  }

  @Test
  void readsNodeLinkJsonByIdsNamesOrPositions() throws IOException {
    assertThat(
            edges(
                    "{\"nodes\":[{\"name\":\"a\"},{\"name\":\"b\"}],\"links\":[{\"source\":1,\"target\":\"a\",\"value\":3}]}")
                .edges())
        .containsExactly("b>a:3");
    assertThat(
            edges(
                    "{\"nodes\":[{\"id\":\"a\"},{\"id\":\"b\"}],\"links\":[{\"source\":1,\"target\":0}]}")
                .edges())
        .containsExactly("b>a:1");
    assertThat(
            edges(
                    "{\"elements\":{\"edges\":[{\"data\":{\"source\":[0,1],\"target\":9007199254740993}}]}}")
                .edges())
        .containsExactly("(0, 1)>9007199254740993:1");
    assertThat(edges("{\"links\":[],\"src\":1,\"dst\":2}\n{\"src\":2,\"dst\":3}\n").edges())
        .hasSize(2);
    assertThat(edges(Specimen.NODE_LINK.text.replaceFirst("false", "true")).warnings())
        .contains("says that it is directed");
    assertRefused(
        () -> edges("{\"nodes\":[{\"id\":1},{\"id\":2}],\"links\":[{\"source\":1,\"target\":0}]}"),
        "ends at '0'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'nodes':[{'id':1},{'id':2}],'adjacency':[[{'id':2,'weight':3}],[]]}",
        "{'nodes':[1,2],'edges':[[1,2,3]]}",
        "// by hand\n{'edges':[[1,2,{'weight':3}],]}",
        "{'graph':{'nodes':[{'id':1},{'id':2}],'edges':[{'source':1,'target':2,'metadata':{'weight':3}}]}}",
        "{'nodes':[{'id':1},{'id':2}],'links':[{'source':{'x':9,'id':1},'target':{'id':2},'value':3}]}"
      })
  void readsTheOtherShapesOfAGraphInJson(String json) throws IOException {
    assertThat(edges(json.replace('\'', '"')).edges()).containsExactly("1>2:3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "digraph G {\n a -> b;\n}\n",
        "DL n=2\ndata:\n0 1\n1 0\n",
        "nodedef>name VARCHAR\na\n"
      })
  void namesAFormatThatIsNotRead(String graph) {
    assertRefused(() -> edges(graph), "which is not read");
  }

  @Test
  void limitsNestingButNotTheLengthOfADocumentsLine() throws IOException {
    assertRefused(
        () -> edges("{\"links\":[{\"data\":" + "{\"data\":".repeat(50_000)), "not well formed");
    assertRefused(() -> edges("<gexf><graph>" + "<node id='1'>".repeat(50_000)), "not well formed");
    assertThat(
            edges("{\"links\":[" + " ".repeat(Lines.LONGEST + 9) + "{\"source\":1,\"target\":2}]}")
                .edges())
        .containsExactly("1>2:1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'a': ['b'], 'b': ['a']}",
        "{\n'a': ['b'],\n'b': ['a']\n}",
        "{'source': {'0': 1}, 'target': {'0': 2}}"
      })
  void aJsonDictionaryIsRefusedWithTheFormsThatAreRead(String text) {
    assertRefused(
        () -> edges(text.replace('\'', '"')), "JSON Lines has one", "\"nodes\" and \"links\"");
  }

  @Test
  void readsJsonLinesWhoseKeysComeAndGo() throws IOException {
    assertThat(
            agents(
                    "{\"id\":9007199254740993,\"opinion\":1,\"alpha\":\"0.5\"}\n{\"cost\":2,\"alpha\":1,\"opinion\":0,\"id\":\"007\",\"x\":[{}]}\n")
                .agents())
        .containsExactly("9007199254740993:1 0.5 0.001 0.999 1 1", "007:0 1 0.001 1 2 1");
    assertRefused(
        () -> edges("{\"src\":1,\"dst\":2}\n{\"src\":1,\"dst\":[[2]]}\n{\"src\":1}\n"),
        "line 2: target is a list",
        "line 3: target is missing");
    String late =
        "{\"id\":1,\"opinion\":1,\"alpha\":1}\n".repeat(5000)
            + "{\"id\":2,\"opinion\":1,\"alpha\":1,\"cost\":3}\n";
    assertRefused(() -> agents(late), "line 5001", "--cost-column");
    assertThat(agents(late, "cost-column=cost").agents()).endsWith("2:1 1 0.001 1 3 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          metis          | 3 2;% a note;2;1 3;9                   | line 5: '9' is not the METIS line of vertex 3
          adjacency-list | a 2;b {'weight': 1};c {'weight': -1}   | line 3: weight is -1
          gml            | graph [ node [ id 1 label "cut         | ends inside a list or a string
          """,
      quoteCharacter = '`')
  void namesThePlaceOfAFault(String format, String lines, String finding) {
    assertRefused(() -> edges(lines.replace(';', '\n'), "edges-format=" + format), finding);
  }

  @Test
  void anEndOfALinkIsAnIdBeforeItIsANameOrAPosition() throws IOException {
    String graph =
        """
        {"nodes": [{"id": "1", "name": "0"}, {"id": "0", "name": "1"}, {"id": "x", "name": "y"}],
         "links": [{"source": 1, "target": "y"}]}
        """;
    assertThat(edges(graph).edges()).containsExactly("1>x:1");
  }
}
