import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { machineTypes } from "../bench/library";
import { machine } from "../bench/machine";
import { sentence } from "../bench/notices";
import { Choices } from "../ui/controls";

/** A machine to browse, at first the one on the bench, and the control that chooses it. */
export function useMachineChoice(): [name: string, control: JSX.Element] {
  const [name, setName] = useState(machine.peek().name);
  const control = (
    <div class="machine-choice">
      <Choices
        label="For the machine"
        choices={machineTypes.map((type) => [type.name, type.title])}
        chosen={name}
        choose={setName}
      />
      <p class="faint">
        {sentence(machineTypes.find((type) => type.name === name)?.summary ?? "")}
      </p>
    </div>
  );
  return [name, control];
}
