package turbofix.internal.study.exit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.study.report.Chart;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.RunRecord;

/** Draws the EXIT chart of a loop, and the transfer curves of each block. */
record ExitCharts(String name, BlockGraph graph, double ebn0Db, List<ModelExit> results) {
  private static final int ANSWER_POINTS = 40;
  private static final int FIRST_TRAJECTORY_COLOUR = 2;

  /** The block at the channel against all the others, with the measured staircase between them. */
  Chart loop(SoftBlock front) {
    String back = front.inputs().get(0).signal();
    String forward = shownOutputs(front).get(0);
    String others =
        graph.blocks().stream()
            .map(SoftBlock::name)
            .filter(it -> !it.equals(front.name()))
            .collect(Collectors.joining(" + "));
    Chart chart = Chart.unitSquare(title(true), axis(back), axis(forward));
    for (ModelExit result : results) {
      Model model = result.model();
      String suffix = ", " + Models.name(model);
      Transfer transfer = result.transfers().get(graph.blocks().indexOf(front));
      chart.curve(
          front.name() + suffix, 0, model, points(transfer, forward, 0, Information::histogram));
      Prediction prediction = Prediction.of(graph, result.transfers());
      List<Chart.Point> answers =
          IntStream.rangeClosed(0, ANSWER_POINTS)
              .mapToDouble(i -> (double) i / ANSWER_POINTS)
              .mapToObj(sent -> new Chart.Point(prediction.answer(front, sent), sent))
              .toList();
      chart.curve(others + suffix, 1, model, answers);
      int colour = FIRST_TRAJECTORY_COLOUR + model.ordinal();
      chart.path("trajectory" + suffix, colour, model, staircase(result, back, forward));
    }
    return chart;
  }

  /** The outputs that other blocks read; or, where there are none, all of them. */
  List<String> shownOutputs(SoftBlock block) {
    List<String> all = block.outputs().stream().map(Port::signal).toList();
    return all.stream().anyMatch(graph::isRead) ? all.stream().filter(graph::isRead).toList() : all;
  }

  /** One output by both estimates. A second input is held at three of its levels. */
  Chart transfer(SoftBlock block, String output) {
    String secondInput =
        block.inputs().size() == 1 ? "" : ", at three levels of " + block.inputs().get(1).signal();
    Chart chart =
        Chart.unitSquare(
            block.name() + " of " + title(block.readsChannel()),
            axis(block.inputs().get(0).signal()) + secondInput,
            axis(output));
    for (ModelExit result : results) {
      Transfer transfer = result.transfers().get(graph.blocks().indexOf(block));
      PriorGrid grid = transfer.grid();
      int rows = grid.size() / grid.levelCount();
      int[] shown = IntStream.of(0, rows / 2, rows - 1).distinct().toArray();
      for (int i = 0; i < shown.length; i++) {
        String held =
            rows == 1
                ? ""
                : ", at " + Numbers.decimals(grid.information(shown[i] * grid.levelCount(), 1), 1);
        Model model = result.model();
        int colour = rows == 1 ? model.ordinal() : i;
        chart.curve(
            Models.name(model) + ", histogram" + held,
            colour,
            model,
            points(transfer, output, shown[i], Information::histogram));
        chart.path(
            Models.name(model) + ", time average" + held,
            colour,
            model,
            points(transfer, output, shown[i], Information::timeAverage));
      }
    }
    return chart;
  }

  private List<Chart.Point> staircase(ModelExit result, String back, String forward) {
    SignalState state = new SignalState(graph);
    List<Chart.Point> corners = new ArrayList<>(List.of(new Chart.Point(0, 0)));
    for (Step step : result.trajectory()) {
      state.set(step.block(), step.histograms());
      corners.add(new Chart.Point(state.of(back), state.of(forward)));
    }
    return corners;
  }

  private static List<Chart.Point> points(
      Transfer transfer, String signal, int row, ToDoubleFunction<Information> estimate) {
    PriorGrid grid = transfer.grid();
    int output = transfer.block().outputIndex(signal);
    return IntStream.range(row * grid.levelCount(), (row + 1) * grid.levelCount())
        .mapToObj(
            node ->
                new Chart.Point(
                    grid.information(node, 0),
                    estimate.applyAsDouble(transfer.measured()[node][output])))
        .toList();
  }

  private String title(boolean withEbn0) {
    String ebn0 = withEbn0 ? ", Eb/N0 = " + Numbers.plain(ebn0Db) + " dB" : "";
    return RunRecord.title(name, graph.design()) + ebn0;
  }

  private static String axis(String signal) {
    return "Information in " + signal + " (bits)";
  }
}
