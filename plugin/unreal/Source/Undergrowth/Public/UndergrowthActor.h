#pragma once

#include "CoreMinimal.h"
#include "GameFramework/Actor.h"
#include <undergrowth/plugin.h>
#include "UndergrowthActor.generated.h"

class UMaterialInterface;
class UProceduralMeshComponent;

USTRUCT(BlueprintType)
struct FUndergrowthParameter {
    GENERATED_BODY()

    /** A script's parameter, or a dotted property path. */
    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = Undergrowth)
    FString Name;

    /** Written as on the command line. Empty leaves it to the script. */
    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = Undergrowth)
    FString Value;

    UPROPERTY(VisibleAnywhere, NotReplicated, Category = Undergrowth)
    FString Help;
};

USTRUCT(BlueprintType)
struct FUndergrowthMarker {
    GENERATED_BODY()

    UPROPERTY(BlueprintReadOnly, Category = Undergrowth)
    FName Kind;

    UPROPERTY(BlueprintReadOnly, Category = Undergrowth)
    FName Name;

    /** In the world. It faces along its +X. */
    UPROPERTY(BlueprintReadOnly, Category = Undergrowth)
    FTransform Transform;

    /** These three hold the data that the script has put on the marker. */
    UPROPERTY(BlueprintReadOnly, Category = Undergrowth)
    TMap<FName, double> Numbers;

    UPROPERTY(BlueprintReadOnly, Category = Undergrowth)
    TMap<FName, FString> Texts;

    UPROPERTY(BlueprintReadOnly, Category = Undergrowth)
    TMap<FName, bool> Booleans;
};

DECLARE_DYNAMIC_MULTICAST_DELEGATE_TwoParams(FUndergrowthBuilt, bool, bSuccess, const FString&,
                                             Error);

/** Grows meshes from a script and a seed. Only those inputs are saved and replicated. */
UCLASS()
class UNDERGROWTH_API AUndergrowthActor : public AActor
{
    GENERATED_BODY()

public:
    AUndergrowthActor();

    /** Within the project's Undergrowth folder, or else the shipped scripts: trees/oak.lua. */
    UPROPERTY(EditAnywhere, BlueprintReadWrite, ReplicatedUsing = Build, Category = Undergrowth,
              meta = (ExposeOnSpawn = true))
    FString Script;

    UPROPERTY(EditAnywhere, BlueprintReadWrite, ReplicatedUsing = Build, Category = Undergrowth,
              meta = (ExposeOnSpawn = true))
    int64 Seed = 1;

    UPROPERTY(EditAnywhere, BlueprintReadWrite, ReplicatedUsing = Build, Category = Undergrowth,
              meta = (ExposeOnSpawn = true, TitleProperty = "Name"))
    TArray<FUndergrowthParameter> Parameters;

    /** A row's name is a material's unique key, or a name that several share, such as bark. */
    UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = Undergrowth,
              meta = (ExposeOnSpawn = true))
    TMap<FName, TObjectPtr<UMaterialInterface>> Materials;

    /** After a failure the actor keeps its last good meshes. */
    UPROPERTY(BlueprintAssignable, Category = Undergrowth)
    FUndergrowthBuilt OnBuilt;

    /** Builds in the background, if an input has changed. */
    UFUNCTION(BlueprintCallable, Category = Undergrowth)
    void Build();

    /** Of one kind, such as start, goal or room; None gives all. */
    UFUNCTION(BlueprintPure, Category = Undergrowth)
    TArray<FUndergrowthMarker> GetMarkers(FName Kind) const;

    virtual void OnConstruction(const FTransform& Transform) override;
    virtual void PostRegisterAllComponents() override;
    virtual void BeginPlay() override;
    virtual void BeginDestroy() override;
    virtual void
    GetLifetimeReplicatedProps(TArray<FLifetimeProperty>& OutLifetimeProps) const override;

    // For the subsystem.
    void Receive(const ug_event& Event);
    void ShowLevels(const TArray<FVector>& Viewers);

private:
    struct FLevelOfDetail {
        uint32 Component, Lod;
        TWeakObjectPtr<UProceduralMeshComponent> Mesh;
    };

    void Fail(const ug_error& Failure);
    void ListInputs();
    void AddSection(const ug_event& Event);
    void AddCollision(const ug_result& From, uint32 Index);
    void AddInstances(const ug_result& From, uint32 Index);
    void AddLights(const ug_result& From);
    UMaterialInterface* FindMaterial(const ug_result& From, uint32 Index) const;
    template <typename T> T* AddPart();

    UPROPERTY(Transient, DuplicateTransient, NonTransactional)
    TArray<TObjectPtr<USceneComponent>> Shown;

    UPROPERTY(Transient, DuplicateTransient, NonTransactional)
    TArray<TObjectPtr<USceneComponent>> Arriving;

    TArray<FLevelOfDetail> ShownLevels, ArrivingLevels;
    int64 ArrivingComponent = -1;
    ug_actor Handle = {};
    const ug_result* Result = nullptr;
    FString BuiltInputs;
};
