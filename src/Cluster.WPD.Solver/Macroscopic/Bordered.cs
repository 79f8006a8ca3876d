using System.Runtime.InteropServices;

namespace Cluster.WPD.Solver;

/// <summary>Names one of the <see cref="Fields"/> at compile time.</summary>
internal interface IField
{
    static abstract int Index { get; }
}

internal readonly struct RotationField : IField
{
    public static int Index => Fields.RotationField;
}

internal readonly struct DepthField : IField
{
    public static int Index => Fields.DepthField;
}

/// <summary>Some fields, and one more.</summary>
[StructLayout(LayoutKind.Sequential, Pack = sizeof(double))]
internal readonly record struct Extended<TFields>(TFields Inner, double Last) : IFields<Extended<TFields>>
    where TFields : unmanaged, IFields<TFields>
{
    public static int Count => TFields.Count + 1;

    [MethodImpl(Inline)]
    public static Extended<TFields> operator +(Extended<TFields> a, Extended<TFields> b) =>
        new(a.Inner + b.Inner, a.Last + b.Last);

    [MethodImpl(Inline)]
    public static Extended<TFields> operator -(Extended<TFields> a, Extended<TFields> b) =>
        new(a.Inner - b.Inner, a.Last - b.Last);
}

/// <summary>A matrix with a border for one more field.</summary>
[StructLayout(LayoutKind.Sequential, Pack = sizeof(double))]
internal readonly record struct Bordered<TBlock, TFields, TField>(
    TBlock Inner, TFields Column, TFields Row, double Corner)
    : IGasBlock<Bordered<TBlock, TFields, TField>, Extended<TFields>>
    where TBlock : unmanaged, IGasBlock<TBlock, TFields>
    where TFields : unmanaged, IFields<TFields>
    where TField : struct, IField
{
    [MethodImpl(Inline)]
    public static Bordered<TBlock, TFields, TField> operator +(
        in Bordered<TBlock, TFields, TField> m, in Bordered<TBlock, TFields, TField> n) =>
        new(m.Inner + n.Inner, m.Column + n.Column, m.Row + n.Row, m.Corner + n.Corner);

    [MethodImpl(Inline)]
    public static Bordered<TBlock, TFields, TField> operator -(
        in Bordered<TBlock, TFields, TField> m, in Bordered<TBlock, TFields, TField> n) =>
        new(m.Inner - n.Inner, m.Column - n.Column, m.Row - n.Row, m.Corner - n.Corner);

    [MethodImpl(Inline)]
    public static Extended<TFields> operator *(in Bordered<TBlock, TFields, TField> m, in Extended<TFields> v) =>
        new(m.Inner * v.Inner + TBlock.Scaled(v.Last, m.Column), TBlock.Dot(m.Row, v.Inner) + m.Corner * v.Last);

    [MethodImpl(Inline)]
    public static Bordered<TBlock, TFields, TField> operator *(
        in Bordered<TBlock, TFields, TField> m, in Bordered<TBlock, TFields, TField> n) => new(
        m.Inner * n.Inner + TBlock.Outer(m.Column, n.Row), m.Inner * n.Column + TBlock.Scaled(n.Corner, m.Column),
        n.Inner.After(m.Row) + TBlock.Scaled(m.Corner, n.Row), TBlock.Dot(m.Row, n.Column) + m.Corner * n.Corner);

    public static Bordered<TBlock, TFields, TField> From(in Block whole) => new(
        TBlock.From(whole), TBlock.Narrow(whole[TField.Index]), TBlock.Narrow(whole.Row(TField.Index)),
        whole[TField.Index][TField.Index]);

    [MethodImpl(Inline)]
    public static Extended<TFields> Narrow(in Fields fields) => new(TBlock.Narrow(fields), fields[TField.Index]);

    [MethodImpl(Inline)]
    public static Fields Widen(in Extended<TFields> fields) =>
        TBlock.Widen(fields.Inner) + fields.Last * Fields.Unit(TField.Index);

    [MethodImpl(Inline)]
    public static Extended<TFields> Scaled(double k, in Extended<TFields> fields) =>
        new(TBlock.Scaled(k, fields.Inner), k * fields.Last);

    [MethodImpl(Inline)]
    public static double Dot(in Extended<TFields> row, in Extended<TFields> column) =>
        TBlock.Dot(row.Inner, column.Inner) + row.Last * column.Last;

    [MethodImpl(Inline)]
    public static Bordered<TBlock, TFields, TField> Outer(in Extended<TFields> column, in Extended<TFields> row) => new(
        TBlock.Outer(column.Inner, row.Inner), TBlock.Scaled(row.Last, column.Inner),
        TBlock.Scaled(column.Last, row.Inner), column.Last * row.Last);

    [MethodImpl(Inline)]
    public Extended<TFields> After(in Extended<TFields> row) =>
        new(Inner.After(row.Inner) + TBlock.Scaled(row.Last, Row), TBlock.Dot(row.Inner, Column) + row.Last * Corner);

    /// <summary>By Schur's complement of the inner part.</summary>
    public Bordered<TBlock, TFields, TField> Inverse()
    {
        TBlock inverse = Inner.Inverse();
        TFields column = inverse * Column, row = inverse.After(Row);
        double corner = 1 / (Corner - TBlock.Dot(Row, column));
        return new(
            inverse + TBlock.Outer(TBlock.Scaled(corner, column), row), TBlock.Scaled(-corner, column),
            TBlock.Scaled(-corner, row), corner);
    }
}
