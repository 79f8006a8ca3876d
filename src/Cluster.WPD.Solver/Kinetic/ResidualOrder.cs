namespace Cluster.WPD.Solver;

/// <summary>
/// An order for one pass over a rank's cells and interior faces that keeps a stencil's distributions in the cache.
/// Cells come by recursive halving, a face as soon as its cells have, and a cell is whole once its faces have come.
/// </summary>
internal sealed class ResidualOrder
{
    private readonly (int[] Items, int[] Starts) faces, whole;

    public ResidualOrder(LocalMesh mesh)
    {
        Cells = [.. Enumerable.Range(0, mesh.Owned)];
        Halve(Cells, new double[mesh.Owned], mesh.Centres);
        int[] steps = new int[mesh.Cells], faceSteps = new int[mesh.InteriorFaces];
        for (int step = 0; step < Cells.Length; step++)
        {
            steps[Cells[step]] = step;
        }

        int[] wholeSteps = steps[..mesh.Owned], lastReads = [.. steps];
        foreach ((int face, LocalFace f) in mesh.Faces.Take(mesh.InteriorFaces).Index())
        {
            faceSteps[face] = Math.Max(LastStep(f.Left, steps), LastStep(f.Right, steps));
            foreach (int cell in f.Left.Cells.Concat(f.Right.Cells))
            {
                lastReads[cell] = Math.Max(lastReads[cell], faceSteps[face]);
            }

            foreach (int cell in (ReadOnlySpan<int>)[f.Left.Cell, f.Right.Cell])
            {
                if (cell < mesh.Owned)
                {
                    wholeSteps[cell] = Math.Max(wholeSteps[cell], faceSteps[face]);
                }
            }
        }

        faces = ByStep(faceSteps);
        whole = ByStep(wholeSteps);
        Rows = ShareRows(mesh.Cells, ByStep(lastReads[..mesh.Owned]));
    }

    /// <summary>The cell of each step.</summary>
    public int[] Cells { get; }

    /// <summary>Each cell's row of scratch. Another cell gets it, still cached, once no face will read it.</summary>
    public int[] Rows { get; }

    public ReadOnlySpan<int> FacesAfter(int step) => faces.Items.AsSpan(faces.Starts[step]..faces.Starts[step + 1]);

    public ReadOnlySpan<int> WholeAfter(int step) => whole.Items.AsSpan(whole.Starts[step]..whole.Starts[step + 1]);

    private static void Halve(Span<int> cells, Span<double> keys, Vec3[] centres)
    {
        if (cells.Length <= 2)
        {
            return;
        }

        Vec3 mean = default, spread = default;
        foreach (int cell in cells)
        {
            mean += centres[cell] / cells.Length;
        }

        foreach (int cell in cells)
        {
            Vec3 offset = centres[cell] - mean;
            spread += new Vec3(Math.Abs(offset.X), Math.Abs(offset.Y), Math.Abs(offset.Z));
        }

        int axis = spread.X >= Math.Max(spread.Y, spread.Z) ? 0 : spread.Y >= spread.Z ? 1 : 2, half = cells.Length / 2;
        for (int i = 0; i < cells.Length; i++)
        {
            keys[i] = centres[cells[i]].Along(axis);
        }

        keys.Sort(cells);
        Halve(cells[..half], keys[..half], centres);
        Halve(cells[half..], keys[half..], centres);
    }

    private static int LastStep(in Stencil stencil, int[] steps)
    {
        int last = steps[stencil.Cell];
        foreach (Term term in stencil.Terms)
        {
            last = Math.Max(last, steps[term.Cell]);
        }

        return last;
    }

    private int[] ShareRows(int cells, (int[] Items, int[] Starts) done)
    {
        int[] rows = [.. Enumerable.Range(0, cells)];
        Stack<int> free = [];
        for (int step = 0, used = 0; step < Cells.Length; step++)
        {
            rows[Cells[step]] = free.TryPop(out int row) ? row : used++;
            foreach (int cell in done.Items.AsSpan(done.Starts[step]..done.Starts[step + 1]))
            {
                free.Push(rows[cell]);
            }
        }

        return rows;
    }

    private (int[] Items, int[] Starts) ByStep(int[] steps)
    {
        int[] starts = new int[Cells.Length + 1];
        Array.ForEach(steps, step => starts[step + 1]++);
        for (int step = 0; step < Cells.Length; step++)
        {
            starts[step + 1] += starts[step];
        }

        return ([.. Enumerable.Range(0, steps.Length).OrderBy(item => steps[item])], starts);
    }
}
