import js from "@eslint/js";
import hooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig({ ignores: ["target"] }, js.configs.recommended, typescript.configs.strict, {
  files: ["src/**/*.{ts,tsx}"],
  ignores: ["src/**/*.test.ts"],
  extends: [typescript.configs.recommendedTypeCheckedOnly],
  plugins: { "react-hooks": hooks },
  languageOptions: { parserOptions: { projectService: true } },
  rules: {
    "react-hooks/rules-of-hooks": "error",
    "react-hooks/exhaustive-deps": "error",
    "no-restricted-syntax": [
      "error",
      {
        selector: "[name.name=dangerouslySetInnerHTML], [property.name=/^(innerHTML|outerHTML|insertAdjacentHTML)$/]",
        message: "Text from data is never markup.",
      },
    ],
  },
});
