package turbofix.internal.study.report;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The shapes that tell series apart where colour cannot. */
final class Markers {
  private static final List<Marker> FILLED =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.CROSS,
          SeriesMarkers.PLUS);
  private static final Shape CIRCLE = new Ellipse2D.Double(-1, -1, 2, 2);
  private static final Shape SQUARE = new Rectangle2D.Double(-0.9, -0.9, 1.8, 1.8);
  private static final List<Shape> FRAMES =
      List.of(
          SQUARE,
          CIRCLE,
          AffineTransform.getRotateInstance(Math.PI / 4).createTransformedShape(SQUARE));

  private Markers() {}

  static Marker of(Chart.Series series) {
    return switch (series.style()) {
      // Float's ring is wider than the fixed model's dot, so that both show where they agree.
      case CURVE -> series.dashed() ? new Outline(CIRCLE, 2, 1) : SeriesMarkers.CIRCLE;
      case LINE -> FILLED.get(series.colour() % FILLED.size());
      case DOTS -> SeriesMarkers.DIAMOND;
      case HIGHLIGHT -> new Outline(FRAMES.get(series.colour() % FRAMES.size()), 4, 2);
      case UPPER_BOUNDS -> SeriesMarkers.TRIANGLE_DOWN;
      case CROSSES -> SeriesMarkers.CROSS;
      case THEORY -> series.points().size() == 1 ? SeriesMarkers.CROSS : SeriesMarkers.NONE;
      case PATH, BARS, AREA, OUTLINE, LEVELS, LIMITS -> SeriesMarkers.NONE;
    };
  }

  private static final class Outline extends Marker {
    private final Shape shape;
    private final int clearance;
    private final int thickness;

    Outline(Shape shape, int clearance, int thickness) {
      this.shape = shape;
      this.clearance = clearance;
      this.thickness = thickness;
    }

    @Override
    public void paint(Graphics2D canvas, double x, double y, int size) {
      double radius = size / 2.0 + clearance;
      canvas.setStroke(new BasicStroke(thickness));
      canvas.draw(new AffineTransform(radius, 0, 0, radius, x, y).createTransformedShape(shape));
    }
  }
}
