package dev.luxsteer;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.luxsteer.device.Actuator;
import dev.luxsteer.rig.safety.LightGuard;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The package rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("dev.luxsteer");

  private static String[] packages(String names) {
    return Arrays.stream(names.split(" "))
        .map(n -> "dev.luxsteer." + n + "..")
        .toArray(String[]::new);
  }

  @ParameterizedTest(name = "{0} may use {1}")
  @CsvSource({
    "optics, optics",
    "text, text",
    "input, text",
    "chart, input text",
    "planning, optics input text",
    "tracking, optics input text",
    "device, optics input text",
    "rig, device optics input text",
    "feed, tracking optics input text",
    "recording, feed tracking optics input text",
    "feedback, planning optics input text",
    "peers, planning tracking optics input text",
    "control, peers feedback planning tracking rig device optics input text",
    "report, peers feedback control recording feed planning tracking rig device optics input text",
    "accesspoint, peers feedback mqtt.api control feed planning tracking rig optics input text",
    "calibration, accesspoint control feedback feed tracking rig device chart optics input text",
    "replay, peers feedback accesspoint mqtt.api rig recording report control feed planning tracking chart optics input text",
    "mqtt, report control feed planning tracking rig optics input text",
    "web, peers feedback report control recording feed planning tracking rig device optics input text",
    "systemd, input text",
    "simulation, planning mqtt web device optics input text",
    "study, planning chart optics input text",
  })
  void packagesUseOnlyWhatIsBelowThem(String name, String allowed) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(name))
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.luxsteer..")
                .and(resideOutsideOfPackages(packages(name + " " + allowed))))
        .check(PRODUCT);
  }

  /** A class that is public only for a sibling package is no offer to the rest of the program. */
  @ParameterizedTest(name = "{0} is for {1}")
  @CsvSource({
    "planning.expected planning.search planning.solver planning.schedule, planning",
    "planning.model planning.paper, planning study",
    "feed.check feed.mapping, feed",
    "feed.decoder, feed recording replay accesspoint calibration",
    "device.driver, device.driver rig.settings",
    "device.serial device.pi4j, device rig",
    "mqtt.transport, mqtt",
    "replay.file, replay cli",
    "calibration.signal, calibration.signal cli",
  })
  void partsStayHiddenFromOtherPackages(String parts, String users) {
    classes()
        .that()
        .resideInAnyPackage(packages(parts))
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage(packages(users))
        .check(PRODUCT);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.luxsteer.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void decisionsReadNoClock() {
    noClasses()
        .that()
        .resideInAnyPackage(
            packages("optics planning tracking feed feedback control accesspoint peers"))
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(Math.class, "random")
        .check(PRODUCT);
  }

  /** Each level that the one sends is what the other returned. */
  @Test
  void setpointsLeaveTheRigInOnePlaceAndLevelsComeFromTheGuard() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("device"))
        .and()
        .doNotHaveSimpleName("Drive")
        .should()
        .callMethod(Actuator.class, "set", Object.class)
        .check(PRODUCT);
    classes()
        .that()
        .haveSimpleName("PowerState")
        .should()
        .callMethod(LightGuard.class, "grant", int.class, double.class)
        .check(PRODUCT);
  }

  @Test
  void thePapersSlowMethodsStayOutOfTheDaemon() {
    classes()
        .that()
        .resideInAPackage("dev.luxsteer.study..")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage(packages("study cli"))
        .check(PRODUCT);
  }
}
