// The actor's inputs and life cycle. UndergrowthMeshes.cpp fills its components.
#include "UndergrowthActor.h"

#include "Components/SceneComponent.h"
#include "Engine/World.h"
#include "Interfaces/IPluginManager.h"
#include "Materials/MaterialInterface.h"
#include "Misc/Paths.h"
#include "Net/UnrealNetwork.h"
#include "UndergrowthSubsystem.h"

DEFINE_LOG_CATEGORY_STATIC(LogUndergrowth, Log, All);

static FString FindScript(const FString& Script)
{
    const FString Own =
        FPaths::ConvertRelativePathToFull(FPaths::ProjectDir() / TEXT("Undergrowth") / Script);
    const FString Shipped = FPaths::ConvertRelativePathToFull(
        IPluginManager::Get().FindPlugin(TEXT("Undergrowth"))->GetBaseDir()
        / TEXT("Resources/scripts") / Script);
    return !FPaths::FileExists(Own) && FPaths::FileExists(Shipped) ? Shipped : Own;
}

AUndergrowthActor::AUndergrowthActor()
{
    RootComponent = CreateDefaultSubobject<USceneComponent>(TEXT("Root"));
    bReplicates = true;
    bAlwaysRelevant = true; // a dungeon reaches far beyond its origin's cull distance
}

void AUndergrowthActor::GetLifetimeReplicatedProps(
    TArray<FLifetimeProperty>& OutLifetimeProps) const
{
    Super::GetLifetimeReplicatedProps(OutLifetimeProps);
    DOREPLIFETIME(AUndergrowthActor, Script);
    DOREPLIFETIME(AUndergrowthActor, Seed);
    DOREPLIFETIME(AUndergrowthActor, Parameters);
}

void AUndergrowthActor::OnConstruction(const FTransform& Transform)
{
    Super::OnConstruction(Transform);
    Build();
}

// Loading a level does not run OnConstruction.
void AUndergrowthActor::PostRegisterAllComponents()
{
    Super::PostRegisterAllComponents();
    Build();
}

void AUndergrowthActor::BeginPlay()
{
    Super::BeginPlay();
    Build();
}

void AUndergrowthActor::BeginDestroy()
{
    ug_result_release(Result);
    Result = nullptr;
    Super::BeginDestroy();
}

void AUndergrowthActor::Build()
{
    UUndergrowthSubsystem* Subsystem = UWorld::GetSubsystem<UUndergrowthSubsystem>(GetWorld());
    if (!Subsystem || Script.IsEmpty() || IsRunningCommandlet()) {
        return;
    }
    FString Inputs = Script + TEXT("\n") + LexToString(Seed);
    for (const FUndergrowthParameter& Row : Parameters) {
        Inputs += Row.Value.IsEmpty() ? FString() : TEXT("\n") + Row.Name + TEXT("=") + Row.Value;
    }
    for (const auto& Pair : Materials) {
        Inputs += Pair.Value ? Pair.Key.ToString() + Pair.Value->GetPathName() : FString();
    }
    ug_world* Builds = Subsystem->Builds;
    if (ug_actor_get(Builds, Handle) && Inputs.Equals(BuiltInputs, ESearchCase::CaseSensitive)) {
        return;
    }
    const FString Path = FindScript(Script);
    const auto Utf8Path = StringCast<UTF8CHAR>(*Path);
    ug_actor_options Options = {sizeof Options};
    Options.script = reinterpret_cast<const char*>(Utf8Path.Get());
    Options.seed = static_cast<uint64>(Seed);
    ug_error Error = {UG_ERROR_MEMORY, 0, "out of memory"};
    ug_actor_destroy(Builds, Handle);
    Handle = ug_actor_spawn(Builds, &Options, &Error);
    bool bOrdered = ug_actor_get(Builds, Handle) != nullptr;
    for (const FUndergrowthParameter& Row : Parameters) {
        bOrdered &=
            Row.Value.IsEmpty()
            || ug_actor_set(Builds, Handle, TCHAR_TO_UTF8(*Row.Name), TCHAR_TO_UTF8(*Row.Value));
    }
    if (bOrdered) {
        Subsystem->Owners.Add(Handle.index, UUndergrowthSubsystem::FOwner{Handle, this});
        BuiltInputs = Inputs;
    } else {
        ug_actor_destroy(Builds, Handle);
        Fail(Error);
    }
}

void AUndergrowthActor::Fail(const ug_error& Failure)
{
    const FString Message = UTF8_TO_TCHAR(Failure.message);
    UE_LOG(LogUndergrowth, Error, TEXT("%s: %s"), *GetName(), *Message);
    OnBuilt.Broadcast(false, Message);
}

static void DestroyParts(TArray<TObjectPtr<USceneComponent>>& Parts)
{
    for (USceneComponent* Part : Parts) {
        if (IsValid(Part)) {
            Part->DestroyComponent();
        }
    }
    Parts.Reset();
}

void AUndergrowthActor::Receive(const ug_event& Event)
{
    switch (Event.kind) {
    case UG_EVENT_BEGIN:
        DestroyParts(Arriving);
        ArrivingLevels.Reset();
        ArrivingComponent = -1;
        break;
    case UG_EVENT_SECTION: AddSection(Event); break;
    case UG_EVENT_READY:
        AddLights(*Event.result);
        DestroyParts(Shown);
        Shown = MoveTemp(Arriving);
        ShownLevels = MoveTemp(ArrivingLevels);
        ug_result_release(Result);
        Result = ug_result_retain(Event.result);
        for (USceneComponent* Part : Shown) {
            if (IsValid(Part) && !Part->IsRegistered()) {
                Part->RegisterComponent();
            }
        }
        if (!GetWorld()->IsGameWorld()) {
            ListInputs();
        }
        OnBuilt.Broadcast(true, FString());
        break;
    case UG_EVENT_FAILED: Fail(*Event.error); break;
    }
}

// Gives the details panel a row for each of the script's parameters and materials.
void AUndergrowthActor::ListInputs()
{
    for (const ug_property_info& Info : MakeArrayView(Result->properties, Result->property_count)) {
        const FString Name = UTF8_TO_TCHAR(Info.name);
        FUndergrowthParameter* Row = Parameters.FindByPredicate(
            [&Name](const FUndergrowthParameter& Other) { return Other.Name == Name; });
        Row = Row ? Row : &Parameters.AddDefaulted_GetRef();
        Row->Name = Name;
        Row->Help = FString::Printf(TEXT("%s (default %s)"), UTF8_TO_TCHAR(Info.help),
                                    UTF8_TO_TCHAR(Info.default_value));
        if (Info.min < Info.max) {
            Row->Help += FString::Printf(TEXT(", %g to %g %s"), Info.min, Info.max,
                                         UTF8_TO_TCHAR(Info.unit));
        }
    }
    for (uint32 I = 0; const ug_shading* Shading = ug_result_shading(Result, I); I++) {
        Materials.FindOrAdd(FName(UTF8_TO_TCHAR(Shading->material.name)));
        Materials.FindOrAdd(FName(UTF8_TO_TCHAR(Shading->key)));
    }
}
