export const NAMESPACE = 'http://service.receiver.invalid/';
/** As in Axis 1, an rpc body has a namespace other than the WSDL's own. */
export const RPC_NAMESPACE = 'urn:receiver:rpc';

const XSD = 'http://www.w3.org/2001/XMLSchema';
const each = (operations, write) => Object.entries(operations).map(write).join('');

export function schemaOf({ operations, qualified, forms }) {
  const form = (name) => (forms?.[name] ? ` form="${forms[name]}"` : '');
  const sequence = (names) =>
    `<xs:sequence>${names.map((name) => `<xs:element name="${name}"${form(name)} type="xs:string" minOccurs="0"/>`).join('')}</xs:sequence>`;
  // Axis2 and XFire qualify their elements and nest the types; JAX-WS does neither.
  const element = (name, names) =>
    qualified
      ? `<xs:element name="${name}"><xs:complexType>${sequence(names)}</xs:complexType></xs:element>`
      : `<xs:element name="${name}" type="tns:${name}"/><xs:complexType name="${name}">${sequence(names)}</xs:complexType>`;
  return `<xs:schema xmlns:xs="${XSD}" xmlns:tns="${NAMESPACE}" targetNamespace="${NAMESPACE}"
      elementFormDefault="${qualified ? 'qualified' : 'unqualified'}">
    ${each(operations, ([name, names]) => element(name, names) + element(`${name}Response`, ['return']))}
  </xs:schema>`;
}

export function wsdlOf({ service, operations, style, version, qualified, forms, address, schemaLocation }) {
  const rpc = style === 'rpc';
  const schema = schemaLocation
    ? `<xs:schema><xs:import namespace="${NAMESPACE}" schemaLocation="${schemaLocation}"/></xs:schema>`
    : schemaOf({ operations, qualified, forms });
  const message = (name, names) => {
    const parts = names.map((part) => `<part name="${part}" type="xs:string"/>`).join('');
    return `<message name="${name}">${rpc ? parts : `<part name="parameters" element="tns:${name}"/>`}</message>`;
  };
  const body = rpc
    ? `<soap:body use="encoded" namespace="${RPC_NAMESPACE}" encodingStyle="http://schemas.xmlsoap.org/soap/encoding/"/>`
    : '<soap:body use="literal"/>';
  const abstract = ([name]) =>
    `<operation name="${name}"><input message="tns:${name}"/><output message="tns:${name}Response"/></operation>`;
  const bound = ([name]) =>
    `<operation name="${name}"><soap:operation soapAction="urn:${name}"/><input>${body}</input><output>${body}</output></operation>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:xs="${XSD}" xmlns:tns="${NAMESPACE}"
    xmlns:soap="http://schemas.xmlsoap.org/wsdl/${version === '1.2' ? 'soap12' : 'soap'}/" targetNamespace="${NAMESPACE}">
  ${rpc ? '' : `<types>${schema}</types>`}
  ${each(operations, ([name, names]) => message(name, names) + message(`${name}Response`, ['return']))}
  <portType name="Port">${each(operations, abstract)}</portType>
  <binding name="Binding" type="tns:Port">
    <soap:binding style="${style}" transport="http://schemas.xmlsoap.org/soap/http"/>${each(operations, bound)}
  </binding>
  <service name="${service}"><port name="Port" binding="tns:Binding"><soap:address location="${address}"/></port></service>
</definitions>`;
}
