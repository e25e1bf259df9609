package suasion;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.implement;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.TreeNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.optimize.LeverKind;
import suasion.optimize.ObjectiveKind;
import suasion.optimize.problem.Lever;
import suasion.optimize.problem.Objective;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("suasion");

  /** Each package, and those that it may import besides the first three. */
  private static final String LAYERS =
      """
      model
      options
      runtime
      block
      graph block
      graph.components graph
      graph.placement block graph
      graph.shipment block graph graph.placement
      graph.rewiring block graph
      engine block
      io.text
      io.source io.text
      io.check io.text
      io.collect io.text io.check
      io.format io.text io.source io.check io.collect
      io.read io.text io.source io.check io.collect io.format
      io.table
      io.store io.table
      solve block engine
      optimize block engine solve
      experiment optimize
      engine.local block engine
      engine.spark block engine graph
      load block engine engine.local engine.spark graph graph.components graph.placement graph.rewiring graph.shipment io.read io.text
      fit.timeline
      fit.statistics
      fit.history fit.timeline graph
      fit.estimate fit.history fit.statistics
      fit block engine fit.timeline fit.statistics fit.history fit.estimate io.text load
      summary fit graph graph.placement io.read load optimize
      report experiment fit io.text load optimize summary
      job block engine engine.spark experiment fit fit.timeline graph graph.components graph.rewiring io.check io.collect io.read io.store io.table io.text load optimize report summary
      api experiment fit io.read io.store job load optimize report summary
      cli job load optimize report summary
      """;

  @Test
  void eachLayerImportsOnlyThoseBelowIt() {
    List<String[]> layers = LAYERS.lines().map(line -> line.split(" ")).toList();
    LayeredArchitecture rule =
        layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .ensureAllClassesAreContainedInArchitecture();
    for (String[] layer : layers) {
      rule =
          rule.layer(layer[0])
              .definedBy(
                  layer[0].equals("api")
                      ? "suasion"
                      : "suasion."
                          + layer[0]
                          + (List.of("engine", "fit", "graph").contains(layer[0]) ? "" : ".."));
    }
    for (String[] layer : layers) {
      rule =
          rule.whereLayer(layer[0])
              .mayOnlyAccessLayers(
                  Stream.concat(
                          Stream.of("model", "options", "runtime"), Arrays.stream(layer).skip(1))
                      .toArray(String[]::new));
    }
    rule.check(CLASSES);
  }

  /** {@code optimize} itself holds released names, which keep their package, so it has no place. */
  @Test
  void theOptimiserHasLayersOfItsOwn() {
    List<String> upwards =
        Stream.of(
                "problem",
                "budget",
                "dense",
                "link",
                "progress",
                "search",
                "certificate",
                "objective",
                "lever")
            .map("suasion.optimize."::concat)
            .toList();
    for (int layer = 1; layer < upwards.size(); layer++) {
      noClasses()
          .that()
          .resideInAPackage(upwards.get(layer - 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(upwards.subList(layer, upwards.size()).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void noSearchOrProofKnowsAnObjectiveOrALeverByName() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..optimize.budget",
            "..optimize.dense",
            "..optimize.link",
            "..optimize.search",
            "..optimize.certificate")
        .should()
        .dependOnClassesThat(
            implement(Objective.class)
                .or(implement(Lever.class))
                .or(belongToAnyOf(ObjectiveKind.class, LeverKind.class)))
        .check(CLASSES);
  }

  /** A stored plan may move both levers, so its reader must tell them apart. */
  @Test
  void nothingElseAsksALeverWhichOneItIs() {
    noClasses()
        .that()
        .doNotHaveSimpleName("StoredPlan")
        .should()
        .callMethod(LeverKind.class, "movesOpinions")
        .check(CLASSES);
  }

  /** A tree of JSON ties two packages together by the spelling of its keys. */
  @Test
  void noPublicMethodTakesOrGivesATreeOfJson() {
    assertThat(CLASSES.stream().flatMap(type -> type.getMethods().stream()))
        .filteredOn(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
        .noneMatch(
            method ->
                method.getAllInvolvedRawTypes().stream()
                    .anyMatch(type -> type.isAssignableTo(TreeNode.class)));
  }

  /** Private classes may share a name among themselves, and so may builders. */
  @Test
  void aNameThatOtherFilesCanSeeMeansOneClass() {
    Map<String, List<JavaClass>> byName =
        CLASSES.stream()
            .filter(type -> !List.of("", "package-info", "Builder").contains(type.getSimpleName()))
            .collect(Collectors.groupingBy(JavaClass::getSimpleName));
    assertThat(byName.values())
        .filteredOn(namesakes -> namesakes.size() > 1)
        .allMatch(
            namesakes ->
                namesakes.stream()
                    .allMatch(type -> type.getModifiers().contains(JavaModifier.PRIVATE)));
  }

  @Test
  void theMathematicsImportsNoSpark() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "suasion.model",
            "suasion.block",
            "suasion.graph..",
            "suasion.engine",
            "suasion.engine.local",
            "suasion.solve..",
            "suasion.optimize..",
            "suasion.fit.estimate",
            "suasion.fit.statistics",
            "suasion.experiment",
            "suasion.report")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark..")
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({"org.apache.spark.graphx.., GraphxInput", "breeze.., DenseLu", "scopt.., Scopt"})
  void oneClassHidesEachAwkwardLibrary(String library, String owner) {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\." + owner + "(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }
}
