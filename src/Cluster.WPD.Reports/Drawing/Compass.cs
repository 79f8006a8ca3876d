using OxyPlot;
using OxyPlot.Annotations;

namespace Cluster.WPD.Reports;

/// <summary>Arrows in the left margin of a view, along the axes and any stream.</summary>
/// <param name="axes">Their names and unit vectors as seen: to the right, upwards and towards the viewer.</param>
/// <param name="stream">Its direction likewise, or zero.</param>
internal sealed class Compass((string Name, Vec3 Direction)[] axes, Vec3 stream) : Annotation
{
    private const double Arm = 24, Head = 7, LabelGap = 8, FontHeight = 12;

    // A stream that shows less of its length than this is seen end on.
    private const double EndOn = 0.1;

    public override OxyRect GetClippingRect() => OxyRect.Everything;

    public override void Render(IRenderContext rc)
    {
        OxyRect area = PlotModel.PlotArea;
        ScreenPoint origin = new(area.Left / 2 + 4, area.Bottom);
        foreach ((string name, Vec3 direction) in axes)
        {
            ScreenVector way = OnScreen(direction);
            Arrow(rc, origin, way * Arm, OxyColors.DimGray);
            Write(rc, origin + way * (Arm + LabelGap / way.Length), name, OxyColors.Black);
        }

        if (stream == default)
        {
            return;
        }

        ScreenPoint middle = origin + new ScreenVector(0, -4 * Arm);
        ScreenVector seen = OnScreen(stream);
        Write(rc, middle + new ScreenVector(0, -Arm - LabelGap), "stream", OxyColors.Firebrick);
        if (seen.Length < EndOn)
        {
            Write(rc, middle + new ScreenVector(0, -Arm + LabelGap), stream.Z < 0 ? "away" : "towards",
                OxyColors.Firebrick);
            return;
        }

        Arrow(rc, middle - seen * (Arm / seen.Length), seen * (2 * Arm / seen.Length), OxyColors.Firebrick);
    }

    private static ScreenVector OnScreen(Vec3 seen) => new(seen.X, -seen.Y);

    private static void Write(IRenderContext rc, ScreenPoint at, string text, OxyColor colour) => rc.DrawText(
        at, text, colour, fontSize: FontHeight, horizontalAlignment: HorizontalAlignment.Center,
        verticalAlignment: VerticalAlignment.Middle);

    private static void Arrow(IRenderContext rc, ScreenPoint from, ScreenVector way, OxyColor colour)
    {
        const EdgeRenderingMode Smooth = EdgeRenderingMode.PreferGeometricAccuracy;
        ScreenVector back = way * (Head / way.Length), side = new(0.4 * back.Y, -0.4 * back.X);
        ScreenPoint tip = from + way, neck = tip - back;
        rc.DrawLine([from, neck], colour, 1.5, Smooth);
        rc.DrawPolygon([tip, neck + side, neck - side], colour, OxyColors.Undefined, 0, Smooth);
    }
}
