package turbofix.internal.study.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class FigureTest {
  private static final String ODD = "</svg><script>alert(1)</script>\n&amp; " + "long ".repeat(200);

  @BeforeAll
  static void findFonts() {
    assertThat(Fonts.available()).as(Fonts.ADVICE).isTrue();
  }

  @Property(seed = "7", tries = 200)
  void theFrontIsWhatNothingBeats(@ForAll List<@IntRange(min = 0, max = 99) Integer> codes) {
    List<Chart.Point> all =
        codes.stream()
            .distinct()
            .map(code -> new Chart.Point(Math.floorDiv(code, 10), code % 10, 0, 0))
            .toList();
    List<Chart.Point> unbeaten =
        all.stream()
            .filter(
                it -> all.stream().filter(by -> by.x() <= it.x() && by.y() <= it.y()).count() == 1)
            .toList();
    assertThat(Pareto.front(all, Function.identity()))
        .containsExactlyInAnyOrderElementsOf(unbeaten);
  }

  @Test
  void aLuckyPointWithAWideIntervalIsNotOnTheFront() {
    Chart.Point cheap = new Chart.Point(1, 0.3, 0.28, 0.32);
    Chart.Point lucky = new Chart.Point(2, -0.1, -0.9, 0.7);
    Chart.Point better = new Chart.Point(3, 0.1, 0.08, 0.12);

    assertThat(Pareto.front(List.of(cheap, lucky, better), Function.identity()))
        .containsExactly(cheap, better);
  }

  @Test
  void namesBecomeShapesInEveryKindOfFigure() {
    Chart names = Chart.categorical(ODD, "x", "y", List.of(ODD, ODD));
    names.line(ODD, 0, List.of(new Chart.Point(0, 1), Chart.Point.GAP));
    names.line(ODD, 1, List.of(new Chart.Point(1, 1)));
    Chart one = Pareto.chart(ODD, "cost", List.of(new Chart.Point(5, 0, 0, 0)));
    one.level(ODD, 0);
    Chart histogram = Chart.histogram(ODD, "x");
    histogram.area(ODD, List.of(new Chart.Bin(0, 1, 1)));
    Axis axis = new Axis("a", List.of(ODD));
    HeatMap map = new HeatMap(ODD, "q", axis, axis, List.of(HeatMap.Cell.missing("floor")));

    for (Figure figure : List.of(names, one, histogram, map)) {
      String svg = Svg.of(figure);
      assertThat(Svg.width(svg)).isBetween(400, 900);
      assertThat(svg).doesNotContain("alert", "NaN");
      assertThat(Jsoup.parse(svg, Parser.xmlParser()).select("svg *"))
          .extracting(Element::tagName)
          .contains("path")
          .isSubsetOf("defs", "g", "clipPath", "path", "rect", "line", "circle", "polygon");
    }
  }

  @Test
  void axesReachTheLimitsAndTheRarestValue() {
    Chart chart = Chart.histogram("", "");
    chart.area(
        "", List.of(new Chart.Bin(0, 1, 0.5), new Chart.Bin(1, 2, 0), new Chart.Bin(2, 3, 3e-4)));
    chart.limits("clip", 1, false, List.of(-8.0, 8.0));
    assertThat(Extent.of(chart)).isEqualTo(new Extent(-8, 8, Math.pow(10, -4), 1));
  }
}
