namespace Cluster.WPD.Meshes.Tests;

internal static class MeshAssert
{
    /// <summary>Checks all that <see cref="Mesh"/> and <see cref="Face"/> promise.</summary>
    public static void IsSound(Mesh mesh)
    {
        var uses = new int[mesh.Faces.Length];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            // By the divergence theorem, the faces of a closed cell give its volume.
            double volume = 0, size = 0;
            Vec3 sum = default, origin = mesh.Points[mesh.PointsOf(cell)[0]];
            for (int k = 0; k < mesh.FacesOf(cell).Length; k++)
            {
                int index = mesh.FacesOf(cell)[k];
                Face face = mesh.Faces[index], own = face.Through(mesh.Points, mesh.CornersOf(cell, k));
                bool isLeft = face.Normal.Dot(own.Normal) > 0;
                Vec3 outwards = (isLeft ? face.Area : -face.Area) * face.Normal;
                double reach = Math.Pow(face.Area, 1.0 / (mesh.Dimensions - 1)) + own.Centre.Length;
                Assert.Equal(cell, isLeft ? face.Left : face.Right);
                Near(own.Area * own.Normal, outwards, 1e-9 * face.Area);
                Near(own.Centre, isLeft ? face.Centre : face.Centre - face.Shift, 1e-9 * reach);
                volume += outwards.Dot(own.Centre - origin) / mesh.Dimensions;
                size += face.Area * reach;
                sum += own.Area * own.Normal;
                uses[index]++;
            }

            Assert.True(mesh.Volumes[cell] > 0);
            Assert.Equal(volume, mesh.Volumes[cell], 1e-12 * size);
            Near(default, sum, 1e-14 * mesh.FacesOf(cell).ToArray().Sum(face => mesh.Faces[face].Area));
        }

        Assert.Equal(mesh.Faces.Select(face => face.IsBoundary ? 1 : 2), uses);
        Assert.True(
            mesh.Faces.All(face =>
                face.IsBoundary ? face.Boundary >= 0 : face.Boundary == -1 && face.Left <= face.Right));
        Assert.Equal(mesh.Faces.Select(face => face.Left).Order(), mesh.Faces.Select(face => face.Left));
    }

    public static void Near(Vec3 expected, Vec3 actual, double tolerance = 1e-12) =>
        Assert.InRange((actual - expected).Length, 0, tolerance);

    public static void Refuses(string cause, Func<object> action) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(action).Message, StringComparison.Ordinal);
}
