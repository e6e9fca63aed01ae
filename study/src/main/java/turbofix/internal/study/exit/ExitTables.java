package turbofix.internal.study.exit;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Table;

/** The rows of exit.csv, trajectory.csv and tunnel.csv. */
record ExitTables(BlockGraph graph, double ebn0Db, List<ModelExit> results) {
  private static final String TRANSFER_COLUMNS =
      "model,ebn0_db,block,input,input_information,second_input,second_input_information,"
          + "output,histogram,time_average";
  private static final String TRAJECTORY_COLUMNS =
      "model,ebn0_db,iteration,block,output,histogram,time_average,predicted";
  private static final String TUNNEL_COLUMNS =
      "model,threshold_db,ebn0_db,predicted_iterations,measured_iterations";

  Table tunnels() {
    Table table = new Table(List.of(TUNNEL_COLUMNS.split(",")));
    for (ModelExit result : results) {
      OptionalDouble threshold = result.thresholdDb();
      table.add(
          Models.name(result.model()),
          threshold.isPresent() ? Numbers.decimals(threshold.getAsDouble(), 3) : "",
          Numbers.plain(ebn0Db),
          orEmpty(result.predictedIterations()),
          orEmpty(result.measuredIterations(graph)));
    }
    return table;
  }

  private static String orEmpty(OptionalInt count) {
    return count.isPresent() ? Integer.toString(count.getAsInt()) : "";
  }

  Table transfers() {
    Table table = new Table(List.of(TRANSFER_COLUMNS.split(",")));
    for (ModelExit result : results) {
      for (Transfer transfer : result.transfers()) {
        SoftBlock block = transfer.block();
        boolean twoInputs = block.inputs().size() > 1;
        for (int output = 0; output < block.outputs().size(); output++) {
          for (int node = 0; node < transfer.grid().size(); node++) {
            Information information = transfer.measured()[node][output];
            table.add(
                Models.name(result.model()),
                block.readsChannel() ? Numbers.plain(ebn0Db) : "",
                block.name(),
                block.inputs().get(0).signal(),
                Numbers.plain(transfer.grid().information(node, 0)),
                twoInputs ? block.inputs().get(1).signal() : "",
                twoInputs ? Numbers.plain(transfer.grid().information(node, 1)) : "",
                block.outputs().get(output).signal(),
                Numbers.plain(information.histogram()),
                Numbers.plain(information.timeAverage()));
          }
        }
      }
    }
    return table;
  }

  Table trajectories() {
    Table table = new Table(List.of(TRAJECTORY_COLUMNS.split(",")));
    for (ModelExit result : results) {
      List<Step> steps = result.trajectory();
      List<double[]> predicted =
          Prediction.of(graph, result.transfers()).follow(steps.stream().map(Step::block).toList());
      for (int run = 0; run < steps.size(); run++) {
        Step step = steps.get(run);
        for (int output = 0; output < step.outputs().size(); output++) {
          table.add(
              Models.name(result.model()),
              Numbers.plain(ebn0Db),
              step.iteration(),
              step.block().name(),
              step.block().outputs().get(output).signal(),
              Numbers.plain(step.outputs().get(output).histogram()),
              Numbers.plain(step.outputs().get(output).timeAverage()),
              graph.isPredictable() ? Numbers.plain(predicted.get(run)[output]) : "");
        }
      }
    }
    return table;
  }
}
