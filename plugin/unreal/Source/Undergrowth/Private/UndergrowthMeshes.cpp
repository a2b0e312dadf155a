// Copies results into the engine's types. ug_convert does all the changing of space.
#include "UndergrowthActor.h"

#include "Components/CapsuleComponent.h"
#include "Components/HierarchicalInstancedStaticMeshComponent.h"
#include "Engine/CollisionProfile.h"
#include "Engine/StaticMesh.h"
#include "Materials/MaterialInterface.h"
#include "MeshDescription.h"
#include "PhysicsEngine/BodySetup.h"
#include "ProceduralMeshComponent.h"
#include "StaticMeshAttributes.h"
#include "StaticMeshResources.h"

namespace
{
constexpr ug_space UnrealSpace = {{1, 3, 2}, 100, false, true};

void ConvertSpace(ug_conversion Job)
{
    Job.size = sizeof Job;
    Job.space = UnrealSpace;
    verify(ug_convert(&Job, nullptr));
}

ug_vec3 ConvertPoint(ug_vec3 Point, bool bBack)
{
    ug_conversion Job = {};
    Job.back = bBack;
    Job.positions = &Point;
    Job.vertex_count = 1;
    ConvertSpace(Job);
    return Point;
}

template <typename T> FVector AsVector(const T& V)
{
    return FVector(V.x, V.y, V.z);
}

FTransform ConvertTransform(ug_transform T)
{
    ug_conversion Job = {};
    Job.transforms = &T;
    Job.transform_count = 1;
    ConvertSpace(Job);
    return FTransform(FQuat(T.rotation.x, T.rotation.y, T.rotation.z, T.rotation.w),
                      AsVector(T.position), AsVector(T.scale));
}

FKSphylElem ConvertCapsule(const ug_collider& Collider)
{
    const FVector From = AsVector(ConvertPoint(Collider.from, false));
    const FVector To = AsVector(ConvertPoint(Collider.to, false));
    FKSphylElem Capsule(Collider.radius * UnrealSpace.units_per_metre,
                        static_cast<float>(FVector::Dist(From, To)));
    Capsule.Center = (From + To) / 2;
    Capsule.Rotation = FRotationMatrix::MakeFromZ(To - From).Rotator();
    return Capsule;
}

// What the section lacks gets a neutral value. Unreal takes the indices in our order.
struct FConvertedSection {
    TArray<FVector> Positions, Normals;
    TArray<int32> Indices;
    TArray<FVector2D> UV0, UV1;
    TArray<FColor> Colors;
    TArray<FProcMeshTangent> Tangents;

    explicit FConvertedSection(const ug_section& From)
    {
        Indices.Append(reinterpret_cast<const int32*>(From.indices), From.index_count);
        for (uint32 I = 0; I < From.vertex_count; I++) {
            ug_vec3 Position = From.positions[I];
            ug_vec3 Normal = From.normals ? From.normals[I] : ug_vec3{0, 1, 0};
            ug_vec4 Tangent = From.tangents ? From.tangents[I] : ug_vec4{1, 0, 0, 1};
            ug_conversion Job = {};
            Job.positions = &Position;
            Job.normals = &Normal;
            Job.tangents = &Tangent;
            Job.vertex_count = 1;
            ConvertSpace(Job);
            Positions.Add(AsVector(Position));
            Normals.Add(AsVector(Normal));
            Tangents.Emplace(AsVector(Tangent), Tangent.w < 0);
            UV0.Add(From.uv0 ? FVector2D(From.uv0[I].x, From.uv0[I].y) : FVector2D::ZeroVector);
            UV1.Add(From.uv1 ? FVector2D(From.uv1[I].x, From.uv1[I].y) : FVector2D::ZeroVector);
            const ug_color Color = From.colors ? From.colors[I] : ug_color{255, 255, 255, 255};
            Colors.Emplace(Color.r, Color.g, Color.b, Color.a);
        }
    }
};

FName SlotName(uint32 Material)
{
    return FName(*FString::Printf(TEXT("Slot%u"), Material));
}

void DescribeLevel(const ug_lod& Lod, FMeshDescription& Description)
{
    FStaticMeshAttributes Attributes(Description);
    Attributes.Register();
    auto UVs = Attributes.GetVertexInstanceUVs();
    UVs.SetNumChannels(2);
    for (const ug_section& Section : MakeArrayView(Lod.sections, Lod.section_count)) {
        const FConvertedSection Data(Section);
        const FPolygonGroupID Group = Description.CreatePolygonGroup();
        Attributes.GetPolygonGroupMaterialSlotNames()[Group] = SlotName(Section.material);
        TArray<FVertexInstanceID> Ids;
        for (int32 I = 0; I < Data.Positions.Num(); I++) {
            const FVertexID Vertex = Description.CreateVertex();
            const FVertexInstanceID Id = Description.CreateVertexInstance(Vertex);
            Attributes.GetVertexPositions()[Vertex] = FVector3f(Data.Positions[I]);
            Attributes.GetVertexInstanceNormals()[Id] = FVector3f(Data.Normals[I]);
            Attributes.GetVertexInstanceTangents()[Id] = FVector3f(Data.Tangents[I].TangentX);
            Attributes.GetVertexInstanceBinormalSigns()[Id] =
                Data.Tangents[I].bFlipTangentY ? -1.0f : 1.0f;
            // The engine encodes these as sRGB, which gives the same bytes back.
            Attributes.GetVertexInstanceColors()[Id] = FVector4f(FLinearColor(Data.Colors[I]));
            UVs.Set(Id, 0, FVector2f(Data.UV0[I]));
            UVs.Set(Id, 1, FVector2f(Data.UV1[I]));
            Ids.Add(Id);
        }
        for (int32 I = 0; I < Data.Indices.Num(); I += 3) {
            Description.CreateTriangle(
                Group, {Ids[Data.Indices[I]], Ids[Data.Indices[I + 1]], Ids[Data.Indices[I + 2]]});
        }
    }
}
} // namespace

// A part is neither saved nor copied, and is registered only when all have arrived.
template <typename T> T* AUndergrowthActor::AddPart()
{
    T* Part = NewObject<T>(this, NAME_None,
                           RF_Transient | RF_DuplicateTransient | RF_TextExportTransient);
    Part->SetupAttachment(RootComponent);
    Part->SetCollisionProfileName(UCollisionProfile::BlockAll_ProfileName);
    Arriving.Add(Part);
    return Part;
}

void AUndergrowthActor::AddSection(const ug_event& Event)
{
    const ug_component& Component = Event.result->components[Event.component];
    const bool bFirst = ArrivingComponent != Event.component;
    ArrivingComponent = Event.component;
    if (Component.kind == UG_COMPONENT_INSTANCES) {
        if (bFirst) {
            AddInstances(*Event.result, Component);
        }
        return;
    }
    if (bFirst) {
        AddCollision(Component.mesh);
    }
    if (bFirst || ArrivingLevels.Last().Lod != Event.lod) {
        UProceduralMeshComponent* Part = AddPart<UProceduralMeshComponent>();
        Part->SetCollisionProfileName(UCollisionProfile::NoCollision_ProfileName);
        Part->SetVisibility(Event.lod == 0);
        ArrivingLevels.Add(FLevelOfDetail{Event.component, Event.lod, Part});
    }
    if (UProceduralMeshComponent* Mesh = ArrivingLevels.Last().Mesh.Get()) {
        const ug_section& Section = Component.mesh.lods[Event.lod].sections[Event.section];
        const FConvertedSection Data(Section);
        const TArray<FVector2D> None;
        Mesh->CreateMeshSection(Event.section, Data.Positions, Data.Indices, Data.Normals, Data.UV0,
                                Data.UV1, None, None, Data.Colors, Data.Tangents, false);
        const FName Name(UTF8_TO_TCHAR(Event.result->materials[Section.material].name));
        Mesh->SetMaterial(Event.section, Materials.FindRef(Name));
    }
}

// In a part of its own, since each new section cooks its whole component's collision again.
void AUndergrowthActor::AddCollision(const ug_mesh& Mesh)
{
    if (Mesh.collision.index_count > 0) {
        ug_section Section = {};
        Section.positions = Mesh.collision.positions;
        Section.vertex_count = Mesh.collision.vertex_count;
        Section.indices = Mesh.collision.indices;
        Section.index_count = Mesh.collision.index_count;
        const FConvertedSection Data(Section);
        UProceduralMeshComponent* Part = AddPart<UProceduralMeshComponent>();
        Part->SetVisibility(false);
        // Cooked at once, so that the floor holds by the time of OnBuilt.
        Part->CreateMeshSection(0, Data.Positions, Data.Indices, Data.Normals, Data.UV0,
                                Data.Colors, Data.Tangents, true);
    }
    for (const ug_collider& Collider : MakeArrayView(Mesh.capsules, Mesh.capsule_count)) {
        const FKSphylElem Capsule = ConvertCapsule(Collider);
        UCapsuleComponent* Part = AddPart<UCapsuleComponent>();
        Part->InitCapsuleSize(Capsule.Radius, Capsule.Length / 2 + Capsule.Radius);
        Part->SetRelativeTransform(Capsule.GetTransform());
    }
}

void AUndergrowthActor::AddInstances(const ug_result& From, const ug_component& Component)
{
    UStaticMesh* Mesh = NewObject<UStaticMesh>(this, NAME_None, RF_Transient);
    for (uint32 I = 0; I < From.material_count; I++) {
        const FName Name(UTF8_TO_TCHAR(From.materials[I].name));
        FStaticMaterial Slot(Materials.FindRef(Name), SlotName(I));
        Slot.UVChannelData = FMeshUVChannelInfo(1.0f);
#if WITH_EDITORONLY_DATA
        Slot.ImportedMaterialSlotName = SlotName(I);
#endif
        Mesh->GetStaticMaterials().Add(Slot);
    }
    TArray<FMeshDescription> Levels;
    TArray<const FMeshDescription*> Pointers;
    Levels.SetNum(FMath::Min<int32>(Component.mesh.lod_count, MAX_STATIC_MESH_LODS));
    for (int32 I = 0; I < Levels.Num() && Component.mesh.lods[I].section_count > 0; I++) {
        DescribeLevel(Component.mesh.lods[I], Levels[I]);
        Pointers.Add(&Levels[I]);
    }
    UStaticMesh::FBuildMeshDescriptionsParams Params;
    Params.bFastBuild = true; // the only kind that a packaged game has
    Params.bMarkPackageDirty = false;
    Params.bCommitMeshDescription = false;
    if (Pointers.IsEmpty() || !Mesh->BuildFromMeshDescriptions(Pointers, Params)) {
        return;
    }
    // The engine picks by size on the screen; this is for a 90 degree view at 16:9.
    const double Radius = Mesh->GetBounds().SphereRadius;
    for (int32 I = 1; I < Pointers.Num(); I++) {
        const double Distance = Component.mesh.lods[I].distance * UnrealSpace.units_per_metre;
        Mesh->GetRenderData()->ScreenSize[I].Default =
            static_cast<float>(16.0 / 9 * Radius / (Radius + Distance));
    }
    Mesh->CreateBodySetup();
    Mesh->GetBodySetup()->CollisionTraceFlag = CTF_UseSimpleAsComplex;
    for (uint32 I = 0; I < Component.mesh.capsule_count; I++) {
        Mesh->GetBodySetup()->AggGeom.SphylElems.Add(ConvertCapsule(Component.mesh.capsules[I]));
    }
    TArray<FTransform> Transforms;
    for (uint32 I = 0; I < Component.instance_count; I++) {
        Transforms.Add(ConvertTransform(Component.instances[I]));
    }
    auto* Part = AddPart<UHierarchicalInstancedStaticMeshComponent>();
    Part->SetStaticMesh(Mesh);
    Part->AddInstances(Transforms, false);
}

void AUndergrowthActor::ShowLevels(const TArray<FVector>& Viewers)
{
    if (Viewers.IsEmpty()) {
        return;
    }
    for (const FLevelOfDetail& Level : ShownLevels) {
        uint32 Finest = MAX_uint32;
        for (const FVector& Viewer : Viewers) {
            const FVector3f Local(GetActorTransform().InverseTransformPosition(Viewer));
            const ug_vec3 Point = ConvertPoint(ug_vec3{Local.X, Local.Y, Local.Z}, true);
            Finest =
                FMath::Min<uint32>(Finest, ug_pick_lod(&Result->components[Level.Component].mesh,
                                                       ug_transform{}, Point));
        }
        if (Level.Mesh.IsValid()) {
            Level.Mesh->SetVisibility(Level.Lod == Finest);
        }
    }
}

TArray<FUndergrowthMarker> AUndergrowthActor::GetMarkers(FName Kind) const
{
    // A marker faces along its +Z, which becomes +Y; an actor faces along +X.
    const FTransform Facing(FRotator(0, 90, 0));
    TArray<FUndergrowthMarker> Markers;
    for (uint32 I = 0; Result && I < Result->marker_count; I++) {
        FUndergrowthMarker Marker;
        Marker.Kind = FName(UTF8_TO_TCHAR(Result->markers[I].kind));
        Marker.Name = FName(UTF8_TO_TCHAR(Result->markers[I].name));
        Marker.Transform =
            Facing * ConvertTransform(Result->markers[I].transform) * GetActorTransform();
        if (Kind.IsNone() || Kind == Marker.Kind) {
            Markers.Add(Marker);
        }
    }
    return Markers;
}
