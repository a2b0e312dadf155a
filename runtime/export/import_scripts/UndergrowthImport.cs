// Finishes a model that Undergrowth exported for Unity: it makes colliders, sets the thresholds of
// levels of detail, and cuts leaves out. An FBX is finished as it is imported. For a GLB, select it
// in the scene and choose Tools > Undergrowth > Finish Model.
//
// One copy serves a whole project, and more do no harm. Every export writes this file anew.
#if UNITY_EDITOR
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using UnityEditor;
using UnityEngine;
using UnityEngine.Rendering;

namespace Undergrowth
{
    public class UndergrowthImport : AssetPostprocessor
    {
        // Unity switches levels by size on the screen. They match our distances at this angle.
        const float FieldOfView = 60;

        [Serializable]
        public class Extras
        {
            public string collision;
            public int lod = -1;
            public float to_distance, radius;
            public bool casts_shadows;
        }

        [Serializable]
        public class GltfNode
        {
            public string name;
            public Extras extras = new Extras();
        }

        [Serializable]
        public class Gltf
        {
            public GltfNode[] nodes;
        }

        // No two nodes of a file have the same name.
        readonly Dictionary<string, Extras> imported = new Dictionary<string, Extras>();

        public override uint GetVersion() => 1;

        void OnPostprocessGameObjectWithUserProperties(GameObject node, string[] names, object[] values)
        {
            int index = Array.IndexOf(names, "undergrowth");
            if (index >= 0)
                imported[node.name] = JsonUtility.FromJson<Extras>((string)values[index]);
        }

        void OnPostprocessModel(GameObject root)
        {
            if (imported.Count == 0)
                return;
            Finish(root, imported);
            foreach (Renderer renderer in root.GetComponentsInChildren<Renderer>())
                foreach (Material material in renderer.sharedMaterials)
                    CutOut(material);
            imported.Clear();
        }

        [MenuItem("Tools/Undergrowth/Finish Model")]
        static void FinishSelection()
        {
            foreach (GameObject root in Selection.gameObjects)
            {
                string path = PrefabUtility.GetPrefabAssetPathOfNearestInstanceRoot(root) ?? "";
                if (EditorUtility.IsPersistent(root) || Path.GetExtension(path).ToLowerInvariant() != ".glb")
                {
                    Debug.LogWarning(root.name + " is no instance of a .glb in a scene.", root);
                    continue;
                }
                // The length of a GLB's JSON is at byte 12, and the text starts at byte 20.
                byte[] bytes = File.ReadAllBytes(path);
                string json = Encoding.UTF8.GetString(bytes, 20, BitConverter.ToInt32(bytes, 12));
                var extras = new Dictionary<string, Extras>();
                foreach (GltfNode node in JsonUtility.FromJson<Gltf>(json).nodes)
                    extras[node.name] = node.extras;
                Undo.RegisterFullObjectHierarchyUndo(root, "Finish Model");
                Finish(root, extras);
                foreach (Component component in root.GetComponentsInChildren<Component>(true))
                    PrefabUtility.RecordPrefabInstancePropertyModifications(component);
            }
        }

        static void Finish(GameObject root, Dictionary<string, Extras> extras)
        {
            // The importer's own groups know nothing of our distances.
            foreach (LODGroup group in root.GetComponentsInChildren<LODGroup>(true))
                UnityEngine.Object.DestroyImmediate(group);
            Transform[] nodes = root.GetComponentsInChildren<Transform>(true)
                .Where(node => extras.ContainsKey(node.name)).ToArray();
            foreach (Transform node in nodes)
            {
                Extras own = extras[node.name];
                if (!string.IsNullOrEmpty(own.collision))
                    MakeColliders(node, own.collision != "mesh");
                if (node.TryGetComponent(out Light light))
                    light.shadows = own.casts_shadows ? LightShadows.Soft : LightShadows.None;
            }
            foreach (var levels in nodes.Where(node => extras[node.name].lod >= 0).GroupBy(node => node.parent))
                MakeLodGroups(levels.OrderBy(node => extras[node.name].lod).ToArray(), extras);
        }

        // With GPU instancing, a node's copies are its children.
        static void MakeColliders(Transform node, bool convex)
        {
            foreach (MeshFilter filter in node.GetComponentsInChildren<MeshFilter>(true))
            {
                if (!filter.TryGetComponent(out MeshCollider collider))
                    collider = filter.gameObject.AddComponent<MeshCollider>();
                collider.convex = convex;
                collider.sharedMesh = filter.sharedMesh;
                if (filter.TryGetComponent(out Renderer renderer))
                    renderer.enabled = false;
            }
        }

        // The renderers that stand in one place are the levels of one copy.
        static void MakeLodGroups(Transform[] levels, Dictionary<string, Extras> extras)
        {
            var places = levels.Select(level => level.GetComponentsInChildren<Renderer>(true)
                .ToLookup(renderer => renderer.transform.localToWorldMatrix)).ToArray();
            float radius = extras[levels[0].name].radius;
            float slope = Mathf.Tan(FieldOfView / 2 * Mathf.Deg2Rad);
            foreach (var copy in places[0])
            {
                var lods = new LOD[levels.Length];
                float height = 1;
                for (int i = 0; i < lods.Length; i++)
                {
                    // Unity measures to the middle of a mesh, and Undergrowth to its bounds. The
                    // heights must fall, and the last level is never culled.
                    float distance = extras[levels[i].name].to_distance + radius;
                    height = i + 1 < lods.Length ? Mathf.Min(radius / (distance * slope), 0.99f * height) : 0;
                    lods[i] = new LOD(height, places[i][copy.Key].ToArray());
                }
                Transform first = copy.First().transform;
                LODGroup group = (first == levels[0] ? first.parent : first).gameObject.AddComponent<LODGroup>();
                group.SetLODs(lods);
                group.RecalculateBounds();
                group.size = 2 * radius;
            }
        }

        // FBX cannot tell a cutout from a blend. Only water is blended, and its colour has alpha.
        // These are the settings of both the built-in and the Universal pipeline's shaders.
        static void CutOut(Material material)
        {
            if (material == null || material.renderQueue < (int)RenderQueue.Transparent || material.color.a < 1)
                return;
            material.SetFloat("_Mode", 1);
            material.SetFloat("_Surface", 0);
            material.SetFloat("_AlphaClip", 1);
            material.SetFloat("_Cutoff", 0.5f);
            material.SetFloat("_ZWrite", 1);
            material.SetFloat("_SrcBlend", (float)BlendMode.One);
            material.SetFloat("_DstBlend", (float)BlendMode.Zero);
            material.DisableKeyword("_ALPHABLEND_ON");
            material.DisableKeyword("_ALPHAPREMULTIPLY_ON");
            material.DisableKeyword("_SURFACE_TYPE_TRANSPARENT");
            material.EnableKeyword("_ALPHATEST_ON");
            material.SetOverrideTag("RenderType", "TransparentCutout");
            material.renderQueue = (int)RenderQueue.AlphaTest;
        }
    }
}
#endif
