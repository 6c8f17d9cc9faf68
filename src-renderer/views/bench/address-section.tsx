import { useState, type ReactElement } from "react";
import type { DriverInfo, DriverOption, SerialPortInfo } from "../../../shared/api/probe.ts";
import { Checkbox } from "../../components/checkbox.tsx";
import { QuantityField } from "../../components/quantity-field.tsx";
import { Section } from "../../components/section.tsx";
import { Select } from "../../components/select.tsx";
import { TextField } from "../../components/text-field.tsx";
import { joinAddress, splitAddress, type AddressParts } from "./address.ts";

const OTHER_PORT = "other port";
const NETWORK = "network";

interface OptionProps {
  option: DriverOption;
  value: string;
  onChange(value: string): void;
}

function OptionField({ option, value, onChange }: OptionProps): ReactElement {
  const { name, description, choices, min, max, whole } = option;
  const usual = option.default ?? "not set";
  return choices ? (
    <Select
      label={name}
      hint={description}
      value={value}
      options={["", ...choices].map((it) => ({ value: it, label: it || `Usual (${usual})` }))}
      onChange={onChange}
    />
  ) : (
    <QuantityField
      label={name}
      hint={description}
      unit=""
      significantDigits={10}
      min={min}
      max={max}
      integer={whole}
      placeholder={usual}
      value={value === "" ? null : Number(value)}
      onChange={(number) => onChange(String(number))}
      onClear={() => onChange("")}
    />
  );
}

interface PortProps {
  title: string;
  parts: AddressParts;
  driver: DriverInfo;
  ports: SerialPortInfo[];
  onChange(change: Partial<AddressParts>): void;
}

function PortFields({ title, parts, driver, ports, onChange }: PortProps): ReactElement {
  const [typing, setTyping] = useState(false);
  const { link, port } = parts;
  const listed = ports.some(({ path }) => path === port);
  const other = typing || ports.length === 0 || (port !== "" && !listed);
  const chosen = link === "tcp" ? NETWORK : other ? OTHER_PORT : port;
  const serial = [
    ...ports.map(({ path, description }) => ({ value: path, label: `${path} ${description}` })),
    { value: OTHER_PORT, label: ports.length > 0 ? "Another serial port" : "Serial" },
  ];
  return (
    <>
      <Select
        label={`${title} port`}
        value={chosen}
        options={[
          ...(driver.links.includes("serial") ? serial : []),
          ...(driver.links.includes("tcp") ? [{ value: NETWORK, label: "Network" }] : []),
        ]}
        onChange={(value) => {
          setTyping(value === OTHER_PORT);
          const named = value !== NETWORK && value !== OTHER_PORT;
          onChange({ link: value === NETWORK ? "tcp" : "serial", port: named ? value : "" });
        }}
      />
      {(chosen === NETWORK || chosen === OTHER_PORT) && (
        <TextField
          label={link === "tcp" ? "Host and port" : "Port name"}
          placeholder={link === "tcp" ? `host:${driver.tcpPort ?? "port"}` : "COM3, /dev/ttyUSB0"}
          value={port}
          onChange={(text) => onChange({ port: text.trim() })}
        />
      )}
    </>
  );
}

interface AddressProps {
  title: "Analyzer" | "Turntable";
  /** Empty for no instrument. */
  address: string;
  drivers: DriverInfo[];
  ports: SerialPortInfo[];
  onChange(address: string): void;
}

export function AddressSection(props: AddressProps): ReactElement {
  const { title, address, ports, onChange } = props;
  const [advanced, setAdvanced] = useState(false);
  const drivers = props.drivers.filter(({ role }) => role === title.toLowerCase());
  const parts = splitAddress(address);
  const driver = drivers.find(({ name }) => name === parts.driver);
  const change = (next: Partial<AddressParts>): void =>
    onChange(joinAddress({ ...parts, ...next }));

  function chooseDriver(name: string): void {
    const links = drivers.find((it) => it.name === name)?.links ?? [];
    const kept = links.some((link) => link === parts.link);
    change({ driver: name, options: {}, ...(!kept && { link: links[0] ?? "none", port: "" }) });
  }

  return (
    <Section title={title} summary={address}>
      <Select
        label={`${title} type`}
        hint={driver?.features.join(" · ")}
        value={parts.driver}
        options={[
          ...drivers.map((it) => ({ value: it.name, label: it.title })),
          { value: "", label: "None" },
        ]}
        onChange={chooseDriver}
      />
      {driver && driver.links.length > 0 && (
        <PortFields title={title} parts={parts} driver={driver} ports={ports} onChange={change} />
      )}
      <Checkbox label="Show the address and options" checked={advanced} onChange={setAdvanced} />
      {advanced && (
        <>
          <TextField
            label={`${title} address`}
            layout="stacked"
            placeholder={driver?.example}
            value={address}
            onChange={(text) => onChange(text.trim())}
          />
          {driver?.options.map((option) => (
            <OptionField
              key={option.name}
              option={option}
              value={parts.options[option.name] ?? ""}
              onChange={(value) => change({ options: { ...parts.options, [option.name]: value } })}
            />
          ))}
        </>
      )}
    </Section>
  );
}
