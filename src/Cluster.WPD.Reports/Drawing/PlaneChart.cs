using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Cluster.WPD.Reports;

/// <summary>A picture of a rectangle of a plane: pixels below, and axes and lines above them.</summary>
internal sealed class PlaneChart
{
    private const double Left = 72, Top = 30, Right = 108, Bottom = 48;

    private readonly OxyColor outside = OxyColor.FromRgb(226, 226, 226);
    private readonly Canvas canvas;
    private readonly PlotModel plot;

    public PlaneChart(Canvas canvas, string title, string xTitle, string yTitle)
    {
        this.canvas = canvas;
        plot = Figure.NewPlot(title);
        LinearAxis x = Figure.NewAxis<LinearAxis>(AxisPosition.Bottom, xTitle);
        LinearAxis y = Figure.NewAxis<LinearAxis>(AxisPosition.Left,
            Math.Abs(canvas.Stretch - 1) < 0.02 ? yTitle : $"{yTitle}, scaled by {canvas.Stretch:0.###}");
        x.Minimum = canvas.Min.X;
        x.Maximum = canvas.Max.X;
        y.Minimum = canvas.Min.Y;
        y.Maximum = canvas.Max.Y;
        plot.Axes.Add(x);
        plot.Axes.Add(y);

        // Fixed margins give the plot area the canvas's shape. The title takes 28 more at the top.
        plot.Padding = new OxyThickness(0, 8, 0, 0);
        plot.PlotMargins = new OxyThickness(Left, 0, Right, Bottom);
        plot.ClipTitle = false;
    }

    /// <summary>A picture of something in space, which has no axes.</summary>
    public PlaneChart(Canvas canvas, string title)
        : this(canvas, title, "", "")
    {
        outside = OxyColors.White;
        plot.PlotAreaBorderThickness = default;
        plot.Axes[0].IsAxisVisible = plot.Axes[1].IsAxisVisible = false;
    }

    /// <summary>Filled contours of a value at each pixel, or of its decimal logarithm, with a colour bar.</summary>
    public void Contours(double[] values, Bands bands, string quantity, bool isLogarithm = false)
    {
        Paint(
            Array.ConvertAll(values, value => Bands.IsDrawn(value) ? (byte)(1 + bands.IndexOf(value)) : (byte)0),
            bands.Colours);
        LinearColorAxis bar = Figure.NewAxis<LinearColorAxis>(AxisPosition.Right, quantity);
        bar.Minimum = bands.Low;
        bar.Maximum = bands.High;
        bar.Palette = new OxyPalette(bands.Colours);
        bar.AxisDistance = 8;
        bar.MajorTickSize = 14;
        bar.MajorStep = bar.MinorStep = Bands.RoundStep((bands.High - bands.Low) / Math.Min(10, canvas.Height / 50.0));
        if (isLogarithm)
        {
            bar.MajorStep = bar.MinorStep = bands.High - bands.Low > 2.5 ? Math.Ceiling(bar.MajorStep) : 0.5;
            bar.LabelFormatter = value =>
                Figure.Label(double.Parse(Math.Pow(10, value).ToString("G2", plot.Culture), plot.Culture));
        }

        plot.Axes.Add(bar);
    }

    /// <summary>Index 0 is outside the gas, and the colours follow from 1.</summary>
    public void Paint(byte[] indices, OxyColor[] colours) => Image(indices, [outside, .. colours]);

    /// <summary>Darkens each pixel by one of so many steps towards black.</summary>
    public void Shade(byte[] steps, int count) =>
        Image(steps, [.. Enumerable.Range(0, count).Select(i => OxyColor.FromArgb((byte)(255 * i / count), 0, 0, 0))]);

    public void Add(Compass compass) => plot.Annotations.Add(compass);

    public void Line(IEnumerable<Vec3> points, OxyColor colour, double thickness)
    {
        var line = new PolylineAnnotation
        {
            Color = colour,
            StrokeThickness = thickness,
            LineStyle = LineStyle.Solid,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        plot.Annotations.Add(line);
    }

    public Figure Draw(string name) =>
        Figure.Of(name, plot, (double)canvas.Width / Canvas.Oversampling + Left + Right,
            (double)canvas.Height / Canvas.Oversampling + Top + Bottom);

    private void Image(byte[] indices, OxyColor[] palette) => plot.Annotations.Add(new ImageAnnotation
    {
        ImageSource = new OxyImage(IndexedPng.Encode(indices, canvas.Width, palette)),
        X = new PlotLength(0, PlotLengthUnit.RelativeToPlotArea),
        Y = new PlotLength(0, PlotLengthUnit.RelativeToPlotArea),
        Width = new PlotLength(1, PlotLengthUnit.RelativeToPlotArea),
        Height = new PlotLength(1, PlotLengthUnit.RelativeToPlotArea),
        HorizontalAlignment = HorizontalAlignment.Left,
        VerticalAlignment = VerticalAlignment.Top,
        Layer = AnnotationLayer.BelowAxes,
    });
}
