// Copies results into the engine's types. ug_convert does all the changing of space.
#include "UndergrowthActor.h"

#include "Components/CapsuleComponent.h"
#include "Components/HierarchicalInstancedStaticMeshComponent.h"
#include "Components/PointLightComponent.h"
#include "Engine/CollisionProfile.h"
#include "Engine/StaticMesh.h"
#include "MaterialDomain.h"
#include "Materials/Material.h"
#include "MeshDescription.h"
#include "PhysicsEngine/BodySetup.h"
#include "ProceduralMeshComponent.h"
#include "ProceduralMeshConversion.h"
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
    ConvertSpace({.back = bBack, .positions = &Point, .vertex_count = 1});
    return Point;
}

template <typename T> FVector AsVector(const T& V)
{
    return FVector(V.x, V.y, V.z);
}

FTransform ConvertTransform(ug_transform T)
{
    ConvertSpace({.transforms = &T, .transform_count = 1});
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
void FillSection(UProceduralMeshComponent* Mesh, int32 Index, const ug_section& From, bool bCollide)
{
    TArray<FVector> Positions, Normals;
    TArray<FVector2D> UV0, UV1, None;
    TArray<FColor> Colors;
    TArray<FProcMeshTangent> Tangents;
    for (uint32 I = 0; I < From.vertex_count; I++) {
        ug_vec3 Position = From.positions[I];
        ug_vec3 Normal = From.normals ? From.normals[I] : ug_vec3{0, 1, 0};
        ug_vec4 Tangent = From.tangents ? From.tangents[I] : ug_vec4{1, 0, 0, 1};
        ConvertSpace(
            {.positions = &Position, .normals = &Normal, .tangents = &Tangent, .vertex_count = 1});
        Positions.Add(AsVector(Position));
        Normals.Add(AsVector(Normal));
        Tangents.Emplace(AsVector(Tangent), Tangent.w < 0);
        UV0.Add(From.uv0 ? FVector2D(From.uv0[I].x, From.uv0[I].y) : FVector2D::ZeroVector);
        UV1.Add(From.uv1 ? FVector2D(From.uv1[I].x, From.uv1[I].y) : FVector2D::ZeroVector);
        const ug_color Color = From.colors ? From.colors[I] : ug_color{255, 255, 255, 255};
        Colors.Emplace(Color.r, Color.g, Color.b, Color.a);
    }
    TArray<int32> Indices;
    Indices.Append(reinterpret_cast<const int32*>(From.indices), From.index_count);
    Mesh->CreateMeshSection(Index, Positions, Indices, Normals, UV0, UV1, None, None, Colors,
                            Tangents, bCollide);
}
} // namespace

// A key picks out one material, and a name all that share it, such as every species' bark.
UMaterialInterface* AUndergrowthActor::FindMaterial(const ug_result& From, uint32 Index) const
{
    const ug_shading& Shading = *ug_result_shading(&From, Index);
    UMaterialInterface* ByKey = Materials.FindRef(FName(UTF8_TO_TCHAR(Shading.key)));
    return ByKey ? ByKey : Materials.FindRef(FName(UTF8_TO_TCHAR(Shading.material.name))).Get();
}

// A part is neither saved nor copied, and is registered only when all have arrived.
template <typename T> T* AUndergrowthActor::AddPart()
{
    T* Part = NewObject<T>(this, NAME_None,
                           RF_Transient | RF_DuplicateTransient | RF_TextExportTransient);
    Part->SetupAttachment(RootComponent);
    if constexpr (std::is_base_of_v<UPrimitiveComponent, T>) {
        Part->SetCollisionProfileName(UCollisionProfile::BlockAll_ProfileName);
    }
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
            AddInstances(*Event.result, Event.component);
        }
        return;
    }
    if (bFirst) {
        AddCollision(*Event.result, Event.component);
    }
    if (bFirst || ArrivingLevels.Last().Lod != Event.lod) {
        UProceduralMeshComponent* Part = AddPart<UProceduralMeshComponent>();
        Part->SetCollisionProfileName(UCollisionProfile::NoCollision_ProfileName);
        Part->SetVisibility(Event.lod == 0);
        ArrivingLevels.Add(FLevelOfDetail{Event.component, Event.lod, Part});
    }
    if (UProceduralMeshComponent* Mesh = ArrivingLevels.Last().Mesh.Get()) {
        const ug_section& Section = Component.mesh.lods[Event.lod].sections[Event.section];
        FillSection(Mesh, Event.section, Section, false);
        Mesh->SetMaterial(Event.section, FindMaterial(*Event.result, Section.material));
    }
}

// In a part of its own, since each new section cooks its whole component's collision again.
void AUndergrowthActor::AddCollision(const ug_result& From, uint32 Index)
{
    for (uint32 I = 0; const ug_collision_shape* Shape = ug_result_collision(&From, Index, I);
         I++) {
        if (Shape->kind == UG_SHAPE_CAPSULE) {
            const FKSphylElem Capsule = ConvertCapsule(Shape->capsule);
            UCapsuleComponent* Part = AddPart<UCapsuleComponent>();
            Part->InitCapsuleSize(Capsule.Radius, Capsule.Length / 2 + Capsule.Radius);
            Part->SetRelativeTransform(Capsule.GetTransform());
            continue;
        }
        ug_section Section = {};
        Section.positions = Shape->triangles.positions;
        Section.vertex_count = Shape->triangles.vertex_count;
        Section.indices = Shape->triangles.indices;
        Section.index_count = Shape->triangles.index_count;
        UProceduralMeshComponent* Part = AddPart<UProceduralMeshComponent>();
        Part->SetVisibility(false);
        FillSection(Part, 0, Section, true); // It is cooked at once, so the floor holds by OnBuilt.
    }
}

void AUndergrowthActor::AddLights(const ug_result& From)
{
    for (uint32 I = 0; const ug_light* Light = ug_result_light(&From, I); I++) {
        UPointLightComponent* Part = AddPart<UPointLightComponent>();
        Part->SetRelativeLocation(AsVector(ConvertPoint(Light->position, false)));
        Part->SetIntensityUnits(ELightUnits::Candelas);
        Part->SetIntensity(Light->intensity);
        Part->SetLightColor(FLinearColor(Light->color.x, Light->color.y, Light->color.z));
        Part->SetAttenuationRadius(Light->range * UnrealSpace.units_per_metre);
        Part->SetCastShadows(Light->casts_shadows);
    }
}

void AUndergrowthActor::AddInstances(const ug_result& From, uint32 Index)
{
    const ug_component& Component = From.components[Index];
    UStaticMesh* Mesh = NewObject<UStaticMesh>(this, NAME_None, RF_Transient);
    for (uint32 I = 0; I < From.material_count; I++) {
        // BuildMeshDescription names a slot after its material, or after the default one.
        UMaterialInterface* Material = FindMaterial(From, I);
        Material = Material ? Material : UMaterial::GetDefaultMaterial(MD_Surface);
        FStaticMaterial Slot(Material, Material->GetFName());
        Slot.UVChannelData = FMeshUVChannelInfo(1.0f);
        Mesh->GetStaticMaterials().Add(Slot);
    }
    TArray<FMeshDescription> Levels;
    TArray<const FMeshDescription*> Pointers;
    Levels.SetNum(FMath::Min<int32>(Component.mesh.lod_count, MAX_STATIC_MESH_LODS));
    for (int32 I = 0; I < Levels.Num() && Component.mesh.lods[I].section_count > 0; I++) {
        auto* Draft = NewObject<UProceduralMeshComponent>();
        for (uint32 S = 0; S < Component.mesh.lods[I].section_count; S++) {
            const ug_section& Section = Component.mesh.lods[I].sections[S];
            FillSection(Draft, S, Section, false);
            Draft->SetMaterial(S, FindMaterial(From, Section.material));
        }
        Levels[I] = BuildMeshDescription(Draft);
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
    for (uint32 I = 0; const ug_collision_shape* Shape = ug_result_collision(&From, Index, I);
         I++) {
        if (Shape->kind == UG_SHAPE_CAPSULE) {
            Mesh->GetBodySetup()->AggGeom.SphylElems.Add(ConvertCapsule(Shape->capsule));
        } else if (Shape->kind == UG_SHAPE_CONVEX) {
            FKConvexElem Hull;
            for (uint32 V = 0; V < Shape->triangles.vertex_count; V++) {
                Hull.VertexData.Add(AsVector(ConvertPoint(Shape->triangles.positions[V], false)));
            }
            Hull.UpdateElemBox();
            Mesh->GetBodySetup()->AggGeom.ConvexElems.Add(Hull);
        }
    }
    Mesh->GetBodySetup()->CreatePhysicsMeshes();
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
        const ug_mesh& Mesh = Result->components[Level.Component].mesh;
        uint32 Finest = Mesh.lod_count;
        for (const FVector& Viewer : Viewers) {
            const FVector3f Local(GetActorTransform().InverseTransformPosition(Viewer));
            const ug_vec3 Point = ConvertPoint(ug_vec3{Local.X, Local.Y, Local.Z}, true);
            Finest = FMath::Min(Finest, ug_pick_lod(&Mesh, ug_transform{}, Point));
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
        for (uint32 D = 0; const ug_datum* Datum = ug_marker_datum(Result, I, D); D++) {
            const FName Name(UTF8_TO_TCHAR(Datum->name));
            switch (Datum->type) {
            case UG_DATUM_NUMBER: Marker.Numbers.Add(Name, Datum->number); break;
            case UG_DATUM_TEXT: Marker.Texts.Add(Name, UTF8_TO_TCHAR(Datum->text)); break;
            case UG_DATUM_BOOLEAN: Marker.Booleans.Add(Name, Datum->boolean); break;
            }
        }
        if (Kind.IsNone() || Kind == Marker.Kind) {
            Markers.Add(Marker);
        }
    }
    return Markers;
}
